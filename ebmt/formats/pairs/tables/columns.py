"""Chooses a table's Japanese and English columns: as the user names them, by the header, or by script."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ebmt.errors import FileError
from ebmt.formats.languages import language_names
from ebmt.formats.pairs.rows import NoPairsError
from ebmt.formats.pairs.tables.headers import (
    MOST_ROWS_ABOVE,
    Role,
    header_place,
    plain_name,
    role_of,
    word_roles,
)
from ebmt.text.language import JAPANESE_LETTER, LATIN_LETTER, Language, guess_language

Cells = Sequence[str]
_ADVICE = "name the Japanese and the English column with --columns"
_POSITION = re.compile("[1-9][0-9]{0,4}|[A-Za-z]")
_KEY = re.compile("(?=[!-~]*[A-Za-z0-9][_.:/][A-Za-z0-9/])[!-~]+")  # menu.open, a path or an address
_SERIAL = re.compile(r"[A-Za-z#-]*\d[\w-]*", re.ASCII)
_MOST_COLUMNS = 200  # that are weighed by their script


@dataclass(frozen=True, slots=True)
class Columns:
    """The indexes of a table's Japanese and English columns."""

    ja: int
    en: int
    are_named: bool = False  # by their languages; otherwise each row's script has the last word


def find_header(rows: Sequence[Cells], wanted: Sequence[str | int]) -> int | None:
    """The index of the header row: the first with the `wanted` names, or else the one that looks like a header."""
    names = {plain_name(str(one)) for one in wanted if not str(one).strip().isdecimal()}
    if names:
        needed = {name for name in names if not _POSITION.fullmatch(name)} or names
        for place, cells in enumerate(rows[:MOST_ROWS_ABOVE]):
            if needed <= set(map(plain_name, cells)):
                return place
    return header_place(rows)


@dataclass(frozen=True, slots=True)
class Sample:
    """The header and first rows of a table, from which its columns are chosen."""

    file: str
    line: int
    header: Cells  # empty if there is none
    rows: Sequence[Cells]

    def columns(self, wanted: Sequence[str | int] = (), is_glossary: bool = False) -> Columns:
        if wanted:
            return Columns(self._named(str(wanted[0]).strip()), self._named(str(wanted[1]).strip()))
        roles = [role_of(cell) for cell in self.header]
        ja, en = self._having(Role.JA), self._having(Role.EN)
        if ja and en:
            return Columns(self._only(ja, "Japanese"), self._only(en, "English"), are_named=True)
        if Role.SOURCE in roles and Role.TARGET in roles:
            source = self._only(self._having(Role.SOURCE), "source")
            return self._ordered(source, self._only(self._having(Role.TARGET), "target"))
        if ja or en:
            return self._beside(self._only(ja or en, "Japanese" if ja else "English"), bool(ja))
        return self._by_script(is_glossary)

    def _named(self, wanted: str) -> int:
        places = [n for n, cell in enumerate(self.header) if plain_name(cell) == plain_name(wanted)]
        if not places and _POSITION.fullmatch(wanted):
            place = int(wanted) - 1 if wanted.isdecimal() else ord(wanted.upper()) - ord("A")
            places = [place] if place < self._width() else []
        if not places:
            known = self._listed(range(self._width()))
            raise NoPairsError(self.file, f"it has no column {wanted!r}, only {known}", self.line)
        return self._only(places, f"one named {wanted!r}")

    def _having(self, role: Role) -> list[int]:
        """The columns whose names have this role.

        `ja_sentence` gives way to `ja`, but `English (revised)` is a rival of `English`.
        """
        places = [place for place, cell in enumerate(self.header) if role_of(cell) is role]
        places = [place for place in places if Role.TEXT not in word_roles(self.header[place])] or places
        return [place for place in places if self._cells(place)] or places

    def _beside(self, named: int, is_japanese: bool) -> Columns:
        """Choose the other column where the header names only one language.

        A `source` after the named column says where the text came from, and is not chosen.
        """
        others = [
            place
            for place in self._with_text()
            if place != named and not (place > named and plain_name(self._name(place)) == "source")
            if self._is_japanese(place) is not is_japanese
        ]
        side = "English" if is_japanese else "Japanese"
        other = self._only(self._likeliest(others), side)
        return self._ordered(*((named, other) if is_japanese else (other, named)))

    def _by_script(self, is_glossary: bool) -> Columns:
        places = self._with_text()
        if len(places) == 2 or (is_glossary and places[:2] == [0, 1] and self._has_only_comments_after_two()):
            found = self._ordered(*places[:2])
        else:
            most = max(map(self._japanese_cells, places), default=0)
            ja = [n for n in places if most and (self._is_japanese(n) or self._japanese_cells(n) == most)]
            found = self._ordered(
                self._only(self._likeliest(ja), "Japanese"),
                self._only(self._likeliest([n for n in places if n not in ja]), "English"),
            )
        cells = self._cells(found.en)
        are_codes = len(set(cells)) == 1 and cells[0] in language_names()
        if len(cells) > 1 and not is_glossary and (are_codes or all(map(_KEY.fullmatch, cells))):
            raise self._lacking("English")
        return found

    def _has_only_comments_after_two(self) -> bool:
        """Whether the first two columns are the pair, and the third is a comment.

        That is not so for 猫, neko, cat, nor for 猫, ねこ, cat.
        """
        if self._is_japanese(0) == self._is_japanese(1):
            return False
        is_full = len(self._cells(2)) >= len(self._cells(1))
        return not is_full or self._is_japanese(1) or self._japanese_cells(2) > 0

    def _ordered(self, ja: int, en: int) -> Columns:
        if self._japanese_cells(en) > self._japanese_cells(ja):
            ja, en = en, ja
        sides = [(row[ja].strip(), row[en].strip()) for row in self.rows if len(row) > max(ja, en)]
        differing = [(a, b) for a, b in sides if a and b and a != b]
        if differing and not self._japanese_cells(ja):
            raise self._lacking("Japanese")
        both = sum(all(guess_language(side) is Language.JA for side in pair) for pair in differing)
        if 2 * both > len(differing):
            raise self._lacking("English")
        return Columns(ja, en)

    def _likeliest(self, places: list[int]) -> list[int]:
        """These columns without those of comments, keys, categories or credits, as long as some column is left."""
        if not places:
            return places
        first, filled = places[0], len(self._cells(places[0]))
        places = [n for n in places if n == first or len(self._cells(n)) >= 0.9 * filled]  # comments
        signs: tuple[Callable[[list[str]], bool], ...] = (_are_keys, _are_categories, _are_credits)
        for is_other in signs:
            places = [place for place in places if not is_other(self._cells(place))] or places
        return places

    def _only(self, places: Sequence[int], side: str) -> int:
        if not places:
            raise self._lacking(side)
        if len(places) > 1:
            cause = f"several columns could be the {side}: {self._listed(places)}; {_ADVICE}"
            raise FileError(self.file, cause, self.line)
        return places[0]

    def _lacking(self, side: str) -> FileError:
        return NoPairsError(self.file, f"no column seems to be the {side}; {_ADVICE}", self.line)

    def _listed(self, places: Iterable[int]) -> str:
        shown = {
            place: self._name(place) or next(iter(self._cells(place)), "") for place in list(places)[:20]
        }
        return ", ".join(f"{place + 1} ({text[:30]!r})" for place, text in shown.items())

    def _width(self) -> int:
        return max(map(len, [self.header, *self.rows]))

    def _name(self, place: int) -> str:
        return self.header[place].strip() if place < len(self.header) else ""

    def _cells(self, place: int) -> list[str]:
        return [cell for row in self.rows if place < len(row) and (cell := row[place].strip())]

    def _with_text(self) -> list[int]:
        lettered = {
            place
            for row in self.rows
            for place, cell in enumerate(row)
            if LATIN_LETTER.search(cell) or JAPANESE_LETTER.search(cell)
        }
        return [
            place
            for place in sorted(lettered)[:_MOST_COLUMNS]
            if role_of(self._name(place)) not in (Role.NOTE, Role.FOREIGN)
            if 2 * sum(cell.isdecimal() for cell in self._cells(place)) < len(self._cells(place))
        ]

    def _japanese_cells(self, place: int) -> int:
        return sum(bool(JAPANESE_LETTER.search(cell)) for cell in self._cells(place))

    def _is_japanese(self, place: int) -> bool:
        """Whether two in five of a column's cells are Japanese. A translator leaves many segments in English."""
        cells = self._cells(place)
        return 5 * sum(guess_language(cell) is Language.JA for cell in cells) >= 2 * len(cells) > 0


def _are_keys(cells: list[str]) -> bool:
    return all(_SERIAL.fullmatch(cell) or _KEY.fullmatch(cell) for cell in cells)


def _are_categories(cells: list[str]) -> bool:
    return 2 * len(set(cells)) <= len(cells) and all(len(cell) < 20 and cell[-1].isalnum() for cell in cells)


def _are_credits(cells: list[str]) -> bool:
    return len(cells) > 1 and len({cell[:30] for cell in cells}) == 1 and len(cells[0]) > 30
