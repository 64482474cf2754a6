"""Tells what a column's name means, and which row of a table is its header."""

import re
import unicodedata
from collections.abc import Sequence
from enum import StrEnum
from functools import cache

from ebmt.formats.languages import language_names
from ebmt.text.language import JAPANESE_LETTER
from ebmt.text.tables import read_table

MOST_ROWS_ABOVE = 30
_LONGEST_NAME = 40
_MOST_WORDS = 4
_MOST_ROWS_ALIKE = 0.8


class Role(StrEnum):
    JA = "ja"
    EN = "en"
    SOURCE = "source"
    TARGET = "target"
    TEXT = "text"
    NOTE = "note"
    FOREIGN = "foreign"
    UNKNOWN = "unknown"


def plain_name(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", cell).split()).strip('\ufeff#"*: ').lower()


@cache
def _roles() -> dict[str, Role]:
    rows = read_table(__package__, "headers")
    roles = {name: Role(row["role"]) for row in rows for name in row["names"].split()}
    return roles | {name: Role(language) for name, language in language_names().items()}


@cache
def _word() -> re.Pattern[str]:
    known = sorted((name for name in _roles() if not name.isascii() and len(name) > 1), key=len, reverse=True)
    return re.compile(rf"[A-Z]?[a-z]+|[A-Z]+|\d+|{'|'.join(known)}|(?:(?!{'|'.join(known)})[^\W\x00-\x7f])+")


def word_roles(cell: str) -> list[Role]:
    """The role of each word in a column's name: `ja_sentence` and 日本語テキスト give a language and a text.

    A cell that is a sentence gives none.
    """
    if len(cell.strip()) > _LONGEST_NAME:
        return []
    if role := _roles().get(plain_name(cell)):
        return [role]
    words = _word().findall(unicodedata.normalize("NFKC", cell))
    if len(words) > _MOST_WORDS or any(re.search("[ぁ-ゖ]", word) for word in set(words) - _roles().keys()):
        return []
    return (
        []
        if re.search("[。.!?！？]$", cell)
        else [_roles().get(word.lower(), Role.UNKNOWN) for word in words]
    )


def role_of(cell: str) -> Role:
    """What a column with this name holds."""
    roles = word_roles(cell)
    if Role.NOTE in roles:
        return Role.NOTE
    for rivals in ({Role.JA, Role.EN, Role.FOREIGN}, {Role.SOURCE, Role.TARGET}):
        if found := rivals.intersection(roles):
            return found.pop() if len(found) == 1 else Role.UNKNOWN
    return Role.TEXT if set(roles) == {Role.TEXT} else Role.UNKNOWN


def names_both_sides(cells: Sequence[str]) -> bool:
    roles = set(map(role_of, cells))
    return {Role.JA, Role.EN} <= roles or {Role.SOURCE, Role.TARGET} <= roles


def header_place(rows: Sequence[Sequence[str]]) -> int | None:
    """The index of the header row, or None. A title, or a row of group names, may stand above it."""
    for place, cells in enumerate(rows[:MOST_ROWS_ABOVE]):
        if names_both_sides(cells):
            return place
    first = next((n for n, cells in enumerate(rows) if sum(bool(cell.strip()) for cell in cells) > 1), None)
    return first if first is not None and _is_all_names(rows[first]) else None


def stands_out_as_names(ja: str, en: str, english_below: Sequence[str]) -> bool:
    """Whether a first row that passes for a pair is a header after all, such as `漢字, Final`.

    It is if it holds a known column name, and its English is unlike that of the rows below.
    """
    roles = word_roles(ja), word_roles(en)
    if not all(roles) or roles[0] == roles[1] or {*roles[0], *roles[1]} == {Role.UNKNOWN}:
        return False
    sentences = sum(cell.endswith((".", "?", "!")) for cell in english_below)
    in_lower_case = sum(cell[:1].islower() for cell in english_below) if en.strip()[0].isupper() else 0
    return max(sentences, in_lower_case) >= _MOST_ROWS_ALIKE * len(english_below)


def _is_all_names(cells: Sequence[str]) -> bool:
    """Whether a row's cells are column names.

    `word, meaning` and `日本語, meaning` are headers. `単語, word` and `日本語, Japanese` are pairs.
    """
    known = {cell: role for cell in cells if (role := _roles().get(plain_name(cell)))}
    known |= {cell: role_of(cell) for cell in cells if re.fullmatch("[a-z]{2}[-_][A-Za-z]{2}", cell)}  # zh-CN
    languages = [role for role in known.values() if role in (Role.JA, Role.EN)]
    if len(languages) == 1 and sum(languages[0] in word_roles(cell) for cell in cells) == 1:
        name = next(cell.strip() for cell, role in known.items() if role is languages[0])
        if len(name) > 1 and not name.isascii():  # not 日 for day, nor Japanese for 日本人
            return True
    if len(known) < 2 or set(known.values()) == {Role.NOTE} or len(languages) > 1:
        return False
    return bool(languages) or len(known) > 2 or len({not JAPANESE_LETTER.search(cell) for cell in known}) == 1
