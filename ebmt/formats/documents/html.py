"""HTML, whole or a fragment. It is scanned rather than parsed into a tree, so the markup stays as it was written."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from ebmt.errors import FileError
from ebmt.formats.documents.codes import CodedText
from ebmt.formats.documents.document import Answers, Document, Part, text_of
from ebmt.formats.documents.limits import DEEPEST_MARKUP, TOO_DEEP
from ebmt.text import wrapping
from ebmt.text.passages import Passage
from ebmt.text.protection import ELEMENTS, ENTITY, TAG

# As in a browser, what is left open runs to the end.
_MARKUP = re.compile(
    r"""<!--.*?(?:-->|\Z) | <!\[CDATA\[.*?(?:\]\]>|\Z) | <\?.*?(?:\?>|\Z) | <![^>]*+>?
    | <(?P<end>/)?(?P<name>[A-Za-z][^\s/>]*+)(?>(?:=\s*+"[^"]*+"|=\s*+'[^']*+'|[^>])*)>?""",
    re.VERBOSE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s/>=<]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s>]++))""")
_RAW_TEXT = ("script", "style", "textarea", "xmp")
_END_IS_OPTIONAL = frozenset(
    ("p", "li", "dt", "dd", "tr", "td", "th", "option", "optgroup", "tbody", "colgroup")
)
_SHOWN_ATTRIBUTES = ("alt", "title", "placeholder", "aria-label", "label", "summary")
_SPACE = re.compile(r"[ \t\r\n\f]{2,}|[\t\r\n\f]")
_AFTER_A_SENTENCE = re.compile(r"(?:(?<![A-Z][a-z])[.!?]|[。！？])$")
_CHARSET = re.compile(r"""((?:charset|^<\?xml[^>]*encoding)\s*=\s*["']?)(?!utf-8)[\w.:-]+""", re.IGNORECASE)
_LANGUAGE = re.compile(r"""(\s(?:xml:)?lang\s*=\s*["']?)([\w-]*)""", re.IGNORECASE)


class _Token(NamedTuple):
    text: str
    line: int
    name: str | None = None  # empty for a comment or a declaration, and None for text
    is_end: bool = False
    is_whole: bool = False  # an element that is not translated, with all that it holds


def read_html(text: str, name: str) -> Document:
    document = Document(name)
    add_html(document, text, 1)
    return document


def add_html(document: Document, text: str, line: int) -> None:
    """Add the passages and parts of some HTML, which begins on that line, to a document."""
    run: list[_Token] = []
    for token in _checked(_tokens(text, line), document.name):
        kind = ELEMENTS.get(token.name or "", "block") if token.name else "note"
        is_block = kind in ("block", "kept", "break") and token.name != "br"
        if is_block or (token.name == "a" and not token.is_end and _ends_with_link(run)):
            _add_run(document, run)
            run = []
        if is_block:
            document.parts.append(_tag(document, token))
        else:
            run.append(token)
    _add_run(document, run)


def _tokens(text: str, line: int) -> Iterator[_Token]:
    done, unclosed = 0, set()
    while found := _MARKUP.search(text, done):
        if found.start() > done:
            yield _Token(text[done : found.start()], line)
            line += text.count("\n", done, found.start())
        name, end = (found["name"] or "").lower(), None
        if name and not found["end"] and name not in unclosed and _is_kept(name, found[0]):
            end = _end_of(name, text, found.end())
            unclosed |= set() if end else {name}
        done = end or found.end()
        yield _Token(text[found.start() : done], line, name, bool(found["end"]), bool(end))
        line += text.count("\n", found.start(), done)
    yield _Token(text[done:], line)


def _attributes(tag: str) -> dict[str, re.Match[str]]:
    return {found[1].lower(): found for found in _ATTRIBUTE.finditer(tag)} if "=" in tag else {}


def _value(attribute: re.Match[str] | None) -> str:
    return attribute[attribute.lastindex or 0] if attribute else ""


def _is_marked_to_stay(attributes: dict[str, re.Match[str]]) -> bool:
    classes = _value(attributes.get("class")).split()
    return _value(attributes.get("translate")).lower() == "no" or "notranslate" in classes


def _is_kept(name: str, tag: str) -> bool:
    kind = ELEMENTS.get(name)
    if tag.endswith("/>") or kind in ("object", "break") or name == "wbr":
        return False
    return kind in ("code", "kept", "note") or _is_marked_to_stay(_attributes(tag))


def _end_of(name: str, text: str, start: int) -> int | None:
    is_raw, depth = name in _RAW_TEXT, 1
    tags = re.compile(rf"<(/{'' if is_raw else '?'}){re.escape(name)}(?:\s[^<>]*+)?>", re.IGNORECASE)
    for tag in tags.finditer(text, start):
        depth += -1 if tag[1] else 1
        if not depth:
            return tag.end()
    return len(text) if is_raw else None


def _checked(tokens: Iterator[_Token], name: str) -> Iterator[_Token]:
    """Pass the tokens on, raising a FileError if block elements nest too deep.

    Inline elements are counted within their passage, since old pages leave them open.
    """
    opened: list[str] = []
    for token in tokens:
        is_block = ELEMENTS.get(token.name or "", "block") == "block" and token.name not in _END_IS_OPTIONAL
        if token.name and is_block and not token.is_whole and not token.text.endswith("/>"):
            if not token.is_end:
                opened.append(token.name)
            elif token.name in opened:
                del opened[-1 - opened[::-1].index(token.name) :]
            if len(opened) > DEEPEST_MARKUP:
                raise FileError(name, TOO_DEEP, token.line)
        yield token


def _ends_with_link(run: list[_Token]) -> bool:
    """Whether these tokens end with `</a>`. A link straight after it is a menu's next item, not the same sentence."""
    last = next((token for token in reversed(run[-2:]) if token.text.strip()), None)
    return last is not None and last.name == "a" and last.is_end


def _add_run(document: Document, run: list[_Token]) -> None:
    coded, as_written = CodedText(_escaped), []
    for token in run:
        part = token.text if token.name is None else _tag(document, token)
        as_written.append(part)
        kind = ELEMENTS.get(token.name or "", "note")
        if token.name is None:
            coded.add_text(_plain(token.text), str)
        elif kind == "note":
            coded.add_code(f"<!--{coded.number()}-->", part)
        elif token.is_whole:
            coded.add_word(part)
        elif re.fullmatch(TAG, token.text) and not re.search("[%{]", token.text):
            coded.add_code(token.text, part)
        else:
            coded.add_code(
                f"</{token.name}>" if token.is_end else f'<{token.name} n="{coded.number()}">', part
            )
    if not any(token.name is None and token.text.strip() for token in run):
        document.parts += as_written
        return
    text = coded.text
    place = document.ask(Passage(text, is_strict=True), run[0].line)
    whole = "".join(token.text for token in run)
    before, after = whole[: len(whole) - len(whole.lstrip())], whole[len(whole.rstrip()) :]

    def written(answers: Answers) -> str:
        translation = answers.texts[place]
        markup = None if translation == text else coded.written(translation.strip(), answers)
        return before + markup + after if markup else "".join(text_of(part, answers) for part in as_written)

    document.parts.append(written)


def _plain(text: str) -> str:
    """Text for translation: entities for letters become letters, and lines within a sentence are joined."""

    def letter(entity: re.Match[str]) -> str:
        character = html.unescape(entity[0])
        return character if character.isalnum() or character in "、。" else entity[0]

    def space(found: re.Match[str]) -> str:
        before = found.string[max(0, found.start() - 3) : found.start()]
        if not re.search("[\r\n]", found[0]):
            return " "
        return found[0] if _AFTER_A_SENTENCE.search(before) else wrapping.filler(found)

    return _SPACE.sub(space, re.sub(ENTITY, letter, text))


def _escaped(text: str) -> str:
    return html.escape(text, quote=False)


def _tag(document: Document, token: _Token) -> Part:
    """The part for a tag, with its `lang` set to the target language unless it names a third language."""
    part = _with_attributes(document, token)
    if token.is_whole or not token.name or not _LANGUAGE.search(token.text):
        return part
    if token.name != "html" and _is_marked_to_stay(_attributes(token.text)):
        return part

    def relabelled(old: re.Match[str], to: str) -> str:
        code = old[2].lower().partition("-")[0]
        return old[1] + to if code != to and (token.name == "html" or code in ("ja", "en")) else old[0]

    return lambda answers: _LANGUAGE.sub(
        lambda old: relabelled(old, answers.to), part if isinstance(part, str) else part(answers)
    )


def _with_attributes(document: Document, token: _Token) -> Part:
    """The part for a tag, with its visible attributes translated and any charset changed to UTF-8."""
    tag = token.text
    if token.name == "meta" or tag.startswith("<?xml"):
        tag = _CHARSET.sub(r"\1utf-8", tag)
    attributes = {} if token.is_whole or not token.name else _attributes(tag)
    shown = [*_SHOWN_ATTRIBUTES]
    shown += ["value"] if _value(attributes.get("type")).lower() in ("submit", "button", "reset") else []
    shown += ["content"] if _value(attributes.get("name")).lower() in ("description", "keywords") else []
    values = [found for name, found in attributes.items() if name in shown and _value(found).strip()]
    if not values or _is_marked_to_stay(attributes):
        return tag
    sources = [html.unescape(_value(found)) for found in values]
    places = [document.ask(Passage(source, is_strict=True), token.line) for source in sources]

    def written(answers: Answers) -> str:
        text = tag
        for found, source, place in sorted(
            zip(values, sources, places, strict=True), key=lambda one: -one[0].start()
        ):
            if answers.texts[place] != source:
                start, end = found.span(found.lastindex or 0)
                quote = '"' if found[4] else ""
                text = text[:start] + quote + html.escape(answers.texts[place]) + quote + text[end:]
        return text

    return written
