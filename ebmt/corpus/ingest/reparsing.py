"""Parses again the examples whose stored tokens an earlier release divided or folded otherwise."""

from collections.abc import Iterator
from functools import partial

from sqlalchemy import Connection

from ebmt import progress
from ebmt.analysis.analyser import Analyser
from ebmt.corpus.ingest.batches import parse_pairs
from ebmt.parallel.workers import Workers, batched, run_batches
from ebmt.store.analyses import examples_with_tokens, read_tokens
from ebmt.store.examples import replace_tokens
from ebmt.store.settings import read_settings
from ebmt.text.examples import example_texts
from ebmt.text.literals import literals
from ebmt.text.normalisation import Normalised

_BATCH = 200


def reparse_outdated(connection: Connection, workers: Workers) -> None:
    outdated = list(_outdated(connection))
    if not outdated:
        return
    work = partial(parse_pairs, Analyser(read_settings(connection).english_model or None))
    ids = iter(number for number, _ in outdated)
    with progress.task("Parsing again", len(outdated)) as advance:
        for batch in run_batches(work, batched([pair for _, pair in outdated], _BATCH), workers):
            replace_tokens(connection, {number: one for one, number in zip(batch, ids, strict=False) if one})
            advance(len(batch))


def _outdated(connection: Connection) -> Iterator[tuple[int, tuple[str, str]]]:
    for number, ja, en, *stored in examples_with_tokens(connection):
        if not all(map(_fits, example_texts(ja, en), stored)):
            yield number, (ja, en)


def _fits(text: Normalised, stored: str) -> bool:
    """Whether the tokens spell the text as it is normalised today, with none that divides a literal."""
    tokens = [token for sentence in read_tokens(stored) for token in sentence]
    if "".join(token.text for token in tokens).replace(" ", "") != text.text.replace(" ", ""):
        return False
    starts = {token.start for token in tokens}
    return all(starts.isdisjoint(range(found.start() + 1, found.end())) for found in literals(text.text))
