"""The lines, quoted strings and header of a gettext catalogue, whether it is read as pairs or translated."""

import re
from collections.abc import Container, Iterable

from ebmt.errors import FileError
from ebmt.formats.languages import language_of
from ebmt.formats.pairs.rows import NoPairsError
from ebmt.text.language import Language

CUT_SHORT = "the last entry has no msgstr; the file may be cut short"
_STRING = re.compile(r'"((?>(?:[^"\\]++|\\.)*))"')
_LINE = re.compile(
    rf"(msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\d+\])?)?((?>(?:\s*{_STRING.pattern})*))\s*(?:#.*)?"
)
_LANGUAGE = re.compile(r"^Language: *([A-Za-z]{2,3}(?:[-_@.]\S*)?|Japanese|English) *$", re.MULTILINE)
_ESCAPE = re.compile(r"((?:\\[0-7]{1,3}|\\x[0-9A-Fa-f]{1,2})+)|\\(.)")
_ESCAPES = dict(zip('abfnrtv"\\', '\a\b\f\n\r\t\v"\\', strict=True))
_WRITTEN = str.maketrans({character: f"\\{letter}" for letter, character in _ESCAPES.items()})


def statement(name: str, number: int, line: str, keyword: str, seen: Container[str]) -> tuple[str, list[str]]:
    """Parse a line into its keyword and its strings, still escaped.

    A line without a keyword continues `keyword`. `seen` holds the keywords that the entry has so far.
    """
    found = _LINE.fullmatch(line)
    if not found or not (found[1] or keyword):
        raise FileError(name, "it is not PO: expected a keyword, or a string in closed quotes", number)
    if found[1]:
        keyword = "".join(found[1].split())
        if keyword in seen or (keyword not in ("msgctxt", "msgid") and "msgid" not in seen):
            raise FileError(name, f"this {keyword} is out of place: each msgid needs one msgstr", number)
    return keyword, _STRING.findall(found[2])


def header_language(name: str, line: int, header: str) -> Language | None:
    found = _LANGUAGE.search(header)
    if found and not language_of(found[1]):
        raise NoPairsError(name, f"its language is {found[1]}, not Japanese or English", line)
    return language_of(found[1]) if found else None


def unescaped(parts: Iterable[str], codec: str, errors: str) -> str:
    """Join and unescape strings. Octal and hexadecimal escapes are bytes, which `codec` and `errors` decode."""

    def meaning(found: re.Match[str]) -> str:
        if found[2]:
            return _ESCAPES.get(found[2], found[0])
        numbers = (int(n[1:], 16) if n[0] == "x" else int(n, 8) for n in found[1].split("\\")[1:])
        return bytes(number % 256 for number in numbers).decode(codec, errors)

    return "".join(_ESCAPE.sub(meaning, part) for part in parts)


def quoted(text: str, line_end: str = "\n") -> str:
    lines = re.findall(".*\n|.+", text)
    return line_end.join(
        f'"{line.translate(_WRITTEN)}"' for line in (lines if len(lines) == 1 else ["", *lines])
    )
