"""Works out the thesaurus's and the dictionary's answers for a store's keywords ahead of translation."""

from collections.abc import Sequence
from typing import Any

from ebmt import progress
from ebmt.extraction.keywords import thesaurus_word
from ebmt.lexicon import prepared
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.semantics import thesaurus
from ebmt.parallel.workers import Workers, batched, run_batches
from ebmt.store.database import Database
from ebmt.store.lookup import keywords_since
from ebmt.text.language import Language

_BATCH = 4000
_FEWEST = 200  # words: fewer are not worth writing the file again


def prepare_words(database: Database, after: int, workers: Workers) -> None:
    """Prepare the keywords of the examples with ids above `after`."""
    with database.reading() as connection:
        keywords = keywords_since(connection, after)
    words = (
        thesaurus_word(Language.EN if keyword.isascii() else Language.JA, keyword) for keyword in keywords
    )
    by_key = {thesaurus.prepared_key(word): word for word in words}
    wanted = [by_key[key] for key in prepared.missing(by_key)]
    if len(wanted) < _FEWEST:
        return
    found = []
    with progress.task("Preparing the thesaurus", len(wanted)) as advance:
        for values, count in run_batches(_worked_out, batched(wanted, _BATCH), workers):
            found += values
            advance(count)
    prepared.remember(found)


def _worked_out(words: Sequence[thesaurus.Word]) -> tuple[list[tuple[str, Any]], int]:
    values: list[tuple[str, Any]] = [thesaurus.to_prepare(word) for word in words]
    values += [dictionary.to_prepare(word.lemma, word.pos) for word in words if word.language is Language.EN]
    return values, len(words)
