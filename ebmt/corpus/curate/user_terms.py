"""Adds, lists and removes the user's terms. Nothing is derived from them, so a change takes effect at once."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ebmt import progress
from ebmt.analysis.terms.entry import infer_term
from ebmt.corpus.ingest.importing import ImportReport, SkippedRow
from ebmt.errors import FileError, InputError
from ebmt.formats.pairs.glossary import GlossaryRow, glossary_rows
from ebmt.formats.pairs.reading import read_pairs
from ebmt.formats.pairs.rows import BadRow, ReadOptions
from ebmt.lexicon.terms import KEY_LENGTH, Term, spaced
from ebmt.store import terms as words
from ebmt.store.database import Database
from ebmt.store.settings import write_settings
from ebmt.text.language import Language
from ebmt.text.normalisation import comparable, normalise


def infer(ja: str, en: str, proper: bool | None = None, classes: Sequence[str] | None = None) -> Term:
    try:
        return infer_term(ja, en, proper, classes)
    except InputError as error:
        raise InputError(f"That cannot be a term: {error}.") from None


def add(database: Database, ja: str, en: str, proper: bool | None, classes: Sequence[str] | None) -> Term:
    """Store a term as the newest. One that is stored already keeps its noun type and classes unless others are given."""
    term = infer(ja, en, proper, classes)
    with database.writing() as connection:
        for stored in words.stored_terms(connection, [words.word_key(ja, en)]).values():
            term = _updated(stored, GlossaryRow(ja, en, proper, None if classes is None else tuple(classes)))
        words.write_terms(connection, [term])
        write_settings(connection)
    return term


def _updated(stored: Term | None, row: GlossaryRow) -> Term:
    if stored is None or row.proper not in (None, stored.proper):
        return infer_term(row.ja, row.en, row.proper, row.classes)
    return infer_term(row.ja, row.en, stored.proper, stored.classes if row.classes is None else row.classes)


def import_files(database: Database, paths: Sequence[Path], options: ReadOptions | None) -> ImportReport:
    """Add the terms of glossaries in one transaction. A row that would change nothing is a duplicate."""
    rows = list(glossary_rows(read_pairs(paths, options, is_glossary=True)))
    keys = [words.word_key(row.ja, row.en) if isinstance(row, GlossaryRow) else 0 for row in rows]
    with database.reading() as connection:
        known = words.stored_terms(connection, set(keys))
    report, changed = ImportReport(), {}
    with progress.task("Inferring classes", len(rows)) as advance:
        for key, row in zip(keys, rows, strict=True):
            advance(1)
            try:
                if isinstance(row, BadRow):
                    raise InputError(row.cause)
                term = _updated(known.get(key), row)
            except InputError as error:
                report.skipped.append(SkippedRow(row.file, row.line, str(error)))
                continue
            if key in known and replace(term, ja=known[key].ja, en=known[key].en) == known[key]:
                report.duplicate += 1
            else:
                changed[key] = known[key] = term
                report.added += 1
    with database.writing() as connection:
        # The first translation listed is preferred, so it must be the newest.
        words.write_terms(connection, list(reversed(changed.values())))
        write_settings(connection)
    return report


def infer_file(path: Path, options: ReadOptions | None) -> Iterator[Term]:
    """Infer the term of each row. The columns `proper` and `classes` are not read, since they are what is asked for."""
    for row in list(read_pairs(path, options, is_glossary=True)):
        try:
            if not isinstance(row, BadRow):
                yield infer_term(row.ja, row.en)
            elif row.is_fault:
                raise InputError(row.cause)
        except InputError as error:
            raise FileError(row.file, str(error), row.line) from None


def listed(database: Database, text: str | None) -> list[Term]:
    with database.reading() as connection:
        terms = words.all_terms(connection)
    if not text:
        return terms
    wanted = comparable(text).lower()
    return [term for term in terms if any(wanted in comparable(side).lower() for side in (term.ja, term.en))]


def remove(database: Database, ja: str, en: str | None) -> int:
    with database.writing() as connection:
        if en is None:
            wanted = normalise(ja).text
            stems = {wanted, wanted.removesuffix("する"), wanted.removesuffix("な")}
            keys = {spaced(stem, Language.JA).lower()[: KEY_LENGTH[Language.JA]] for stem in stems}
            near = words.terms_filed_under(connection, Language.JA, keys)
            pairs = [(term.ja, term.en) for term in near if normalise(term.ja).text == wanted]
        else:
            pairs = [(ja, en)]
        removed = words.delete_terms(connection, [words.word_key(*pair) for pair in pairs])
        if not removed:
            named = repr(ja) if en is None else f"{ja!r} = {en!r}"
            raise InputError(
                f"There is no term {named}. `ebmt words list` shows the terms, with the Japanese first."
            )
        write_settings(connection)
    return removed


def remove_file(database: Database, path: Path, options: ReadOptions | None) -> int:
    rows = read_pairs(path, options, is_glossary=True)
    keys = {words.word_key(row.ja, row.en) for row in rows if not isinstance(row, BadRow)}
    with database.writing() as connection:
        write_settings(connection)
        return words.delete_terms(connection, keys)
