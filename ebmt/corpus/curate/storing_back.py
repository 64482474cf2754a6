"""Keeps a translation as a pending example, which counts for nothing until it is approved."""

import re
from collections.abc import Sequence

from sqlalchemy import Connection

from ebmt.analysis.analyser import Analyser
from ebmt.corpus.curate.adding import parse_one
from ebmt.corpus.ingest.completing import complete_links
from ebmt.corpus.ingest.deriving import derive_now, forget
from ebmt.corpus.ingest.statistics import count_as_approved, within
from ebmt.decoding.explain.results import Step, Translation
from ebmt.errors import InputError
from ebmt.indexes.lifecycle import LARGEST_OVERLAY
from ebmt.store import examples
from ebmt.store.database import Database
from ebmt.store.records import Example, MadeFrom, Origin, Status
from ebmt.text.language import Language

_REFUSAL = "The translation was not learned"
_SLOT = re.compile(r"\([a-z -]+\)")


def learn(database: Database, analyser: Analyser, result: Translation) -> Example:
    if result.unknown:
        raise InputError(f"{_REFUSAL}: it has unknown words ({', '.join(result.unknown)}).")
    if result.warnings:
        raise InputError(f"{_REFUSAL}: it fails a check ({result.warnings[0].detail}).")
    if all(step.by == "copy" for step in result.steps):
        raise InputError(f"{_REFUSAL}: nothing in it was translated.")

    def sides(source: str, target: str) -> tuple[str, str]:
        return (source, target) if result.to == Language.EN else (target, source)

    ja, en = sides(result.source, result.text)
    with database.reading() as connection:
        if stored := _stored(connection, ja, en):
            return stored
    parsed = parse_one(analyser, ja, en, _REFUSAL)
    steps = [
        MadeFrom(*sides(s.source, s.target), s.by, s.rule, s.template, s.example_id) for s in result.steps
    ]
    with database.writing() as connection:
        if stored := _stored(connection, ja, en):  # by another writer, meanwhile
            return stored
        ids = examples.insert_examples(connection, [parsed], _origin(result.steps), None, Status.PENDING)
        examples.insert_steps(connection, ids[0], steps)
        derive_now(connection, ids)
        return examples.named_examples(connection, ids)[0]


def _stored(connection: Connection, ja: str, en: str) -> Example | None:
    ids = examples.stored_pairs(connection, [examples.pair_key(ja, en)]).values()
    return next(iter(examples.named_examples(connection, ids)), None)


def _origin(steps: Sequence[Step]) -> Origin:
    """`combination` if examples gave the translation its structure, and `rule` if they gave only words."""
    templates = [step.template or "" for step in steps if step.by == "example"]
    gave_structure = any(_SLOT.search(template) and not _SLOT.fullmatch(template) for template in templates)
    if gave_structure or (templates and all(step.by != "rule" for step in steps)):
        return Origin.COMBINATION
    return Origin.RULE


def approve(database: Database, ids: Sequence[int]) -> int:
    with database.writing() as connection:
        pending = [one.id for one in examples.named_examples(connection, ids) if one.status is Status.PENDING]
        if pending:
            count_as_approved(connection, pending)
            forget(connection, pending)
            for example_id in pending:
                examples.make_newest(connection, example_id)
            derive_now(connection, pending)
            complete_links(within(connection), within(connection), LARGEST_OVERLAY)
        return len(pending)
