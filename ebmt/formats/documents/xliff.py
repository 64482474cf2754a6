"""XLIFF 1.2 and 2. Only the empty targets are written."""

import re
from collections.abc import Iterator
from copy import deepcopy
from functools import partial
from typing import NamedTuple
from xml.sax.saxutils import escape

from lxml import etree

from ebmt.errors import FileError
from ebmt.formats.documents.codes import CodedText
from ebmt.formats.documents.document import Answers, Document
from ebmt.formats.languages import language_of
from ebmt.formats.markup import xml
from ebmt.formats.markup.xml import XML_LANG, Element, line_of, local_name
from ebmt.formats.markup.xml_stream import NOT_IN_XML
from ebmt.text.language import Language
from ebmt.text.passages import Passage
from ebmt.text.protection import TAG

_OPENING, _CLOSING = ("bpt", "bx", "sc", "sm"), ("ept", "ex", "ec", "em")
_DECLARATION = re.compile(r"<\?xml[^>]*\?>\s*")
_CONTENT = "\ue000content\ue000"


class _Blank(NamedTuple):
    source: Element  # or a seg-source, whose marks the target repeats
    coded: CodedText
    place: int


def read_xliff(text: str, name: str) -> Document:
    document, root = Document(name), xml.parse(text, name)
    if local_name(root) != "xliff":
        raise FileError(name, f"it is not XLIFF: its root is <{local_name(root)}>", line_of(root))
    document.target = _stated_target(root, name)
    blanks = []
    for element in _untranslated(root):
        coded = _coded(element)
        passage = Passage(coded.text, is_strict=True, is_wrapped=True)
        blanks.append(_Blank(element, coded, document.ask(passage, line_of(element))))
    document.parts.append(partial(_written, text, root, blanks) if blanks else _in_utf8(text))
    return document


def _stated_target(root: Element, name: str) -> Language | None:
    """The target language that the document states, if any.

    A third language is a FileError. So are two `<file>` elements in opposite directions, since all are labelled
    with one target language on output.
    """
    stated, directions = None, set()
    for holder in (root, *root.iterfind("{*}file")):
        for attribute in ("source-language", "srcLang", "target-language", "trgLang"):
            if (code := holder.get(attribute)) and not language_of(code):
                raise FileError(name, f"its {attribute} is {code}, not Japanese or English", line_of(holder))
        source, target = (
            language_of(holder.get(first) or holder.get(second))
            for first, second in (("source-language", "srcLang"), ("target-language", "trgLang"))
        )
        stated = stated or (target if target is not source else None)
        if direction := source.other if source else target:
            directions.add(direction)
        if len(directions) > 1:
            cause = (
                "this <file> is translated in the opposite direction to the one before; divide the document"
            )
            raise FileError(name, cause, line_of(holder))
    return stated


def _untranslated(root: Element) -> Iterator[Element]:
    for unit in root.iter("{*}trans-unit", "{*}segment"):
        said = (holder.get("translate") for holder in (unit, *unit.iterancestors()))
        if next(filter(None, said), "yes") == "no" or unit.get("restype") == "x-gettext-domain-header":
            continue
        sources = unit.findall("{*}seg-source") or unit.findall("{*}source")
        if sources and _has_content(sources[0]) and not any(map(_has_content, unit.findall("{*}target"))):
            yield sources[0]


def _has_content(element: Element) -> bool:
    """Whether an element holds text or codes. Empty `<mrk>` elements, which segmenting tools leave, do not count."""
    inner = (local_name(child) not in ("mrk", "") or _has_content(child) for child in element)
    return any(text and text.strip() for text in (element.text, *(child.tail for child in element))) or any(
        inner
    )


def _coded(source: Element) -> CodedText:
    coded = CodedText(lambda text: escape(NOT_IN_XML.sub("", text), {"\r": "&#13;"}))
    natives = [child.text for child in source.iter("{*}bpt", "{*}ept", "{*}ph")]
    numbers: dict[str, int] = {}

    def number(key: str | None) -> int:
        return numbers.setdefault(key or f" {len(numbers)}", len(numbers) + 1)

    def add(element: Element) -> None:
        coded.add_text(element.text or "")
        for child in element:
            name, native = local_name(child), child.text or ""
            key = child.get("rid") or child.get("startRef") or child.get("id")
            if (
                name in ("g", "pc", "mrk")
                and child.get("translate") != "no"
                and child.get("mtype") != "protected"
            ):
                start, end = _tags(child)
                own = number(None)
                coded.add_code(f"<g{own}>", start)
                add(child)
                coded.add_code(f"</g{own}>", end)
            elif not name:
                coded.add_code(f"<!--{coded.number()}-->", _serialised(child))
            elif has_plain_tags and name in ("bpt", "ept", "ph"):
                coded.add_code(native, _serialised(child))
            elif name in _OPENING + _CLOSING:
                coded.add_code(f"<{'/' * (name in _CLOSING)}g{number(key)}>", _serialised(child))
            elif "lb" in (child.get("ctype"), child.get("subType", "").removeprefix("xlf:")) or name == "cp":
                coded.add_code(f"<br{number(None)}/>", _serialised(child))
            elif name == "mrk" or re.match(
                "[%{$]", native or child.get("equiv-text") or child.get("disp") or ""
            ):
                coded.add_word(_serialised(child))
            else:
                coded.add_code(f"<x{number(None)}/>", _serialised(child))
            coded.add_text(child.tail or "")

    # The document's own tags, which is how an imported example has them, unless they could be confused.
    has_plain_tags = len(set(natives)) == len(natives) and all(
        re.fullmatch(TAG, native or "") and not re.search("[%{]", native or "") for native in natives
    )
    add(source)
    return coded


def _serialised(element: Element) -> str:
    return etree.tostring(element, encoding="unicode", with_tail=False)


def _tags(element: Element) -> tuple[str, str]:
    shell = deepcopy(element)
    shell[:], shell.text = [], _CONTENT
    start, _, end = _serialised(shell).rpartition(_CONTENT)
    return start, end


def _written(text: str, root: Element, blanks: list[_Blank], answers: Answers) -> str:
    is_second = root.get("version", "").startswith("2")
    for holder in [root] if is_second else root.iterfind("{*}file"):
        attribute = "trgLang" if is_second else "target-language"
        if language_of(holder.get(attribute)) is not answers.to:
            holder.set(attribute, answers.to.value)
    for source, coded, place in blanks:
        if (content := coded.written(answers.texts[place], answers)) is None:
            continue
        try:
            filling = xml.parse(f"<target>{content}</target>", "")
        except FileError:  # text that looks like one of the codes has taken its place
            continue
        target, is_approved = _target(source), answers.is_approved[place]
        target.text, target[:] = filling.text, list(filling)
        if XML_LANG in target.attrib and language_of(target.get(XML_LANG)) is not answers.to:
            target.set(XML_LANG, answers.to.value)
        if not is_second:
            target.set("state", "translated" if is_approved else "needs-review-translation")
        elif (segment := target.getparent()) is not None:
            segment.set("state", "translated" if is_approved else "initial")
            segment.set("subState", "ebmt:example" if is_approved else "ebmt:needs-review")
    declaration = _DECLARATION.match(text)
    body = etree.tostring(root.getroottree(), encoding="unicode")
    body = body.replace("\n", "\r\n") if "\r\n" in text else body
    return _in_utf8((declaration[0] if declaration else "") + body + text[len(text.rstrip()) :])


def _target(source: Element) -> Element:
    """The `<target>` after this source. If there is none, one is made and indented like the source."""
    for target in source.itersiblings("{*}target"):
        return target
    target = source.makeelement(source.tag.removesuffix(local_name(source)) + "target")
    before, parent = source.getprevious(), source.getparent()
    indentation = before.tail if before is not None else parent.text if parent is not None else None
    tail, source.tail = source.tail, None
    source.addnext(target)
    source.tail, target.tail = indentation, tail
    return target


def _in_utf8(text: str) -> str:
    return re.sub(r"""(?i)\A(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8)[\w.:-]+""", r"\1UTF-8", text)
