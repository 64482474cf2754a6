"""gettext catalogues. Only the empty translations are written; every other line stays as it is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from ebmt.errors import FileError
from ebmt.formats.documents.document import Answers, Document
from ebmt.formats.documents.plain import lines_of
from ebmt.formats.po_syntax import CUT_SHORT, header_language, quoted, statement, unescaped
from ebmt.text.arguments import all_numbered
from ebmt.text.language import Language
from ebmt.text.passages import Passage

_PLURAL_FORMS = {Language.JA: "nplurals=1; plural=0;", Language.EN: "nplurals=2; plural=(n != 1);"}
# The languages whose format strings cannot number their arguments.
_FIXED_ORDER = frozenset(("python-format", "lua-format", "gcc-internal-format", "javascript-format"))
_C_DIRECTIVE = re.compile(r"%(?:%|[-+ #0'I\d$*.]*+(?:<\w+>|[hlLqjzZt]*+.?))", re.DOTALL)


@dataclass(slots=True)
class _Entry:
    line: int
    comments: list[str] = field(default_factory=list)  # these three are lines, with their ends
    originals: list[str] = field(default_factory=list)
    translations: list[str] = field(default_factory=list)
    texts: dict[str, str] = field(default_factory=dict)  # by keyword

    @property
    def flags(self) -> list[str]:
        return re.findall(r"[^\s,#]+", " ".join(line for line in self.comments if line.startswith("#,")))

    @property
    def is_header(self) -> bool:
        return self.texts.get("msgid") == "" and "msgctxt" not in self.texts

    @property
    def written(self) -> str:
        return "".join(self.comments + self.originals + self.translations)


def read_po(text: str, name: str) -> Document:
    document, entries = Document(name), list(_entries(text, name))
    line_end = found[0] if (found := re.search(r"\r\n?|\n", text)) else "\n"
    header = next((entry.texts.get("msgstr", "") for entry in entries if entry.is_header), "")
    document.target = header_language(name, 1, header)
    stated = re.search(r"nplurals *= *([1-9])", header)
    for entry in entries:
        forms = {key: value for key, value in entry.texts.items() if key.startswith("msgstr")}
        sources = [entry.texts[key] for key in ("msgid", "msgid_plural") if key in entry.texts]
        if entry.is_header:
            has_plurals = any("msgid_plural" in other.texts for other in entries)
            document.parts.append(partial(_header, entry, has_plurals, line_end))
        elif not forms or all(forms.values()) or not sources[0]:
            document.parts.append(entry.written)
        else:
            flags = entry.flags
            passage = Passage("", True, True, "c-format" in flags, not _FIXED_ORDER.isdisjoint(flags))
            places = [document.ask(passage._replace(text=source), entry.line) for source in sources]
            document.parts.append(
                partial(_filled, entry, places, int(stated[1]) if stated else None, line_end)
            )
    return document


def _entries(text: str, name: str) -> Iterator[_Entry]:
    entry, keyword = _Entry(1), ""
    for number, raw in enumerate(lines_of(text), 1):
        line = raw.strip()
        is_comment = not line or line.startswith("#")
        if entry.translations and not line.startswith(("msgstr", '"')):
            yield entry
            entry, keyword = _Entry(number), ""
        if is_comment:
            (entry.originals if entry.originals else entry.comments).append(raw)
            if line.startswith("#~") and not entry.originals:  # the flags so far are an obsolete entry's
                yield entry
                entry = _Entry(number + 1)
            continue
        keyword, strings = statement(name, number, line, keyword, entry.texts)
        entry.line = entry.line if entry.originals else number
        entry.texts[keyword] = entry.texts.get(keyword, "") + unescaped(strings, "utf-8", "replace")
        (entry.translations if keyword.startswith("msgstr") else entry.originals).append(raw)
    if entry.originals and not entry.translations:
        raise FileError(name, CUT_SHORT, entry.line)
    yield entry


def _field(keyword: str, text: str, line_end: str) -> str:
    return f"{keyword} {quoted(text, line_end)}{line_end}"


def _header(entry: _Entry, has_plurals: bool, line_end: str, answers: Answers) -> str:
    """The header entry, with the charset, language and plural forms that gettext needs filled in."""
    old = entry.texts.get("msgstr", "")
    new = re.sub(r"(?i)(?<=charset=)(?!utf-8)[\w.:-]*", "UTF-8", old)
    new = re.sub(r"(?m)^Language: *(?:LANGUAGE)?$", f"Language: {answers.to}", new)
    if has_plurals and not re.search(r"nplurals *= *[1-9]", new):
        new = _with_line(
            re.sub(r"(?m)^Plural-Forms:.*\n?", "", new), f"Plural-Forms: {_PLURAL_FORMS[answers.to]}"
        )
    if "charset=" not in new.lower() and "Content-Type:" not in new:
        new = _with_line(new, "Content-Type: text/plain; charset=UTF-8")
    return (
        entry.written
        if new == old
        else "".join(entry.comments + entry.originals) + _field("msgstr", new, line_end)
    )


def _with_line(header: str, line: str) -> str:
    """Append a line to a header, which may lack its last line end."""
    return "".join(f"{one}\n" for one in (header.removesuffix("\n"), line) if one)


def _filled(entry: _Entry, places: list[int], plurals: int | None, line_end: str, answers: Answers) -> str:
    """An entry with its empty translations filled in, and marked fuzzy unless approved examples gave them.

    It is left as it was if a translation would break its C format string.
    """
    if len(places) == 1:
        wanted = {"msgstr": 0}
    else:  # the only form of Japanese translates the plural
        count = plurals or (1 if answers.to is Language.JA else 2)
        wanted = {f"msgstr[{form}]": int(form > 0 or count == 1) for form in range(count)}
    empty = {keyword: which for keyword, which in wanted.items() if not entry.texts.get(keyword)}
    texts = entry.texts | {keyword: answers.texts[places[which]] for keyword, which in empty.items()}
    is_valid = "c-format" not in entry.flags or all(
        _has_same_directives(texts[("msgid", "msgid_plural")[which]], texts[keyword])
        for keyword, which in empty.items()
    )
    if not empty or not is_valid:
        return entry.written
    comments = entry.comments
    if "fuzzy" not in entry.flags and not all(answers.is_approved[places[which]] for which in empty.values()):
        comments = _with_fuzzy(comments, line_end)
    keywords = dict.fromkeys([*wanted, *(key for key in texts if key.startswith("msgstr") and texts[key])])
    return "".join([*comments, *entry.originals, *(_field(key, texts[key], line_end) for key in keywords)])


def _has_same_directives(message: str, translation: str) -> bool:
    """Whether both have the same format directives, as C reads them: `100% done` holds `% d`."""
    ours, theirs = (sorted(_C_DIRECTIVE.findall(all_numbered(text))) for text in (message, translation))
    is_format = all(re.search("[%diouxXeEfFgGaAcCsSpnm>]$", directive[1:]) for directive in ours)
    return not is_format or [one for one in ours if one != "%%"] == [one for one in theirs if one != "%%"]


def _with_fuzzy(comments: list[str], line_end: str) -> list[str]:
    for place, line in enumerate(comments):
        if line.startswith("#,"):
            return [*comments[:place], f"#, fuzzy,{line[2:]}", *comments[place + 1 :]]
    place = next((place for place, line in enumerate(comments) if line.startswith("#|")), len(comments))
    return [*comments[:place], f"#, fuzzy{line_end}", *comments[place:]]
