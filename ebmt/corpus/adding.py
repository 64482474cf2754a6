"""Adds one example, which is also how a translation is corrected."""

from sqlalchemy import Connection

from ebmt.analysis.analyser import Analyser
from ebmt.corpus import batches
from ebmt.corpus.deriving import renew_statistics
from ebmt.corpus.screening import fault_in
from ebmt.decoding.models import LARGEST_OVERLAY
from ebmt.errors import InputError
from ebmt.store import derivations
from ebmt.store.analyses import Kept, replace_analyses
from ebmt.store.database import Database
from ebmt.store.examples import examples_by_id, insert_examples, make_newest, pair_key, stored_pairs
from ebmt.store.records import Example, Origin, Parsed, Status
from ebmt.store.settings import write_settings


def add_example(database: Database, analyser: Analyser, ja: str, en: str) -> Example:
    """A pair that is stored already becomes the user's newest, written as it is given now."""
    ja, en = ja.strip(), en.strip()
    if fault := fault_in(ja, en):
        raise InputError(f"The example was not added: {fault}.")
    [parsed] = batches.parse_pairs(analyser, [(ja, en)])
    key = pair_key(ja, en)
    with database.writing() as connection:
        example_id = stored_pairs(connection, [key]).get(key)
        was_pending = False
        if example_id is None:
            [example_id] = insert_examples(connection, [parsed], Origin.USER, None)
        else:
            was_pending = examples_by_id(connection, [example_id])[example_id].status is Status.PENDING
            _reword(connection, example_id, parsed)
        make_newest(connection, example_id, ja=ja, en=en, origin=Origin.USER.value)
        derive_one(connection, (example_id, parsed.ja_tokens, parsed.en_tokens))
        renew_statistics(connection, -1 if was_pending else LARGEST_OVERLAY)
        write_settings(connection)
        return examples_by_id(connection, [example_id])[example_id]


def _reword(connection: Connection, example_id: int, parsed: Parsed) -> None:
    before = replace_analyses(connection, (example_id, parsed.ja_tokens, parsed.en_tokens))
    words = [(*word, example_id) for word in batches.keywords_of(*batches.trees_of(before))]
    derivations.forget_derived(connection, [example_id], words)


def derive_one(connection: Connection, kept: Kept) -> None:
    translations = derivations.read_word_translations(connection, batches.statistics_words([kept])[0])
    derivations.write_derived(connection, batches.derive([kept], translations))
