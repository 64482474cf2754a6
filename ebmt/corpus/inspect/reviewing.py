"""Runs the checks of a translation on a file of pairs, whoever translated it."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ebmt.analysis.terms.glossary import Glossary
from ebmt.analysis.terms.units import tokens_with_terms
from ebmt.decoding.checking import required_terms
from ebmt.errors import FileError
from ebmt.formats.pairs.reading import read_pairs
from ebmt.formats.pairs.rows import Pair, ReadOptions
from ebmt.model.constraints.checks import Violation
from ebmt.model.constraints.texts import text_violations
from ebmt.store.database import Database
from ebmt.store.terms import all_terms
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise


@dataclass(frozen=True, slots=True)
class CheckedPair:
    """A pair of a file, with the checks that its translation fails."""

    file: str
    line: int
    ja: str
    en: str
    to: str  # the side that was taken for the translation
    warnings: list[Violation]


def check_file(
    database: Database, path: Path, to: Language | None, options: ReadOptions | None
) -> list[CheckedPair]:
    """Every translated pair. A row that cannot be read is an error, since it would go unchecked."""
    with database.reading() as connection:
        terms = list(all_terms(connection))
    glossary = Glossary.of(terms) if terms else None
    checked = []
    for pair in _translated(path, options):
        target = to or pair.target or Language.JA
        warnings = _warnings(pair, target, glossary)
        checked.append(CheckedPair(pair.file, pair.line, pair.ja, pair.en, target.value, warnings))
    if not checked:
        raise FileError(path, "it holds no translations")
    return checked


def _translated(path: Path, options: ReadOptions | None) -> Iterator[Pair]:
    for row in read_pairs(path, options):
        if isinstance(row, Pair):
            yield row
        elif row.is_fault:
            raise FileError(row.file, row.cause, row.line)


def _warnings(pair: Pair, target: Language, glossary: Glossary | None) -> list[Violation]:
    source, translation = (pair.en, pair.ja) if target is Language.JA else (pair.ja, pair.en)
    if source.strip() and not translation.strip():
        return [Violation("omission", "the translation is empty")]
    language = target.other
    matches = (
        glossary.find(tokens_with_terms(normalise(source).text, language, glossary), language)
        if glossary
        else []
    )
    return text_violations(
        source, translation, language, required_terms([one.terms for one in matches], target)
    )
