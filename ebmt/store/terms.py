"""The user's terms."""

from collections.abc import Collection, Iterable, Sequence
from functools import partial
from hashlib import blake2b
from itertools import groupby
from typing import Any

from sqlalchemy import Connection, Row, bindparam, delete, func, insert, select

from ebmt.analysis.terms.glossary import Glossary
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.lexicon.terms import Term, term_key
from ebmt.store.bulk import chunks
from ebmt.store.tables import word_senses, words
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise

_TERMS = select(
    words.c.id, words.c.ja, words.c.en, words.c.pos, words.c.proper, words.c.head, word_senses.c.synset
).select_from(words.outerjoin(word_senses))
_NEWEST_FIRST = _TERMS.order_by(words.c.id.desc(), word_senses.c.position)
_BY_KEY = {
    language: _NEWEST_FIRST.where(words.c[f"{language}_key"].in_(bindparam("keys", expanding=True)))
    for language in Language
}
_ANY = select(words.c.id).limit(1)


def word_key(ja: str, en: str) -> int:
    """The hash that identifies a term. It ignores character width and the amount of white space."""
    pair = f"{normalise(ja).text}\t{normalise(en).text}"
    return int.from_bytes(blake2b(pair.encode(), digest_size=8).digest()) >> 1


def _terms(rows: Iterable[Row[Any]]) -> list[Term]:
    return [
        Term(ja, en, PartOfSpeech(pos), proper, tuple(row[-1] for row in own if row[-1]), head)
        for (_, ja, en, pos, proper, head), own in groupby(rows, key=lambda row: row[:-1])
    ]


def terms_filed_under(connection: Connection, language: Language, keys: Collection[str]) -> list[Term]:
    return [
        term
        for chunk in chunks(keys)
        for term in _terms(connection.execute(_BY_KEY[language], {"keys": chunk}))
    ]


def glossary_of(connection: Connection) -> Glossary | None:
    """The terms as a glossary that reads through this connection, or None if there are no terms."""
    return None if connection.scalar(_ANY) is None else Glossary(partial(terms_filed_under, connection))


def all_terms(connection: Connection) -> list[Term]:
    """Every term, oldest first."""
    return _terms(connection.execute(_TERMS.order_by(words.c.id, word_senses.c.position)))


def stored_terms(connection: Connection, keys: Collection[int]) -> dict[int, Term]:
    """Those of the wanted terms that are stored, by their `word_key`."""
    queries = (_NEWEST_FIRST.where(words.c.pair_key.in_(chunk)) for chunk in chunks(keys))
    return {
        word_key(term.ja, term.en): term for query in queries for term in _terms(connection.execute(query))
    }


def write_terms(connection: Connection, terms: Sequence[Term]) -> None:
    """Store terms as the newest. Each replaces any stored term of the same two sides."""
    by_key = {word_key(term.ja, term.en): term for term in terms}
    delete_terms(connection, by_key)
    first = (connection.scalar(select(func.max(words.c.id))) or 0) + 1
    rows, senses = [], []
    for word_id, (key, term) in enumerate(by_key.items(), first):
        row = {"id": word_id, "ja": term.ja, "en": term.en, "proper": term.proper, "kind": term.kind}
        row |= {f"{language}_key": term_key(term, language) for language in Language}
        rows.append(row | {"pos": term.pos.value, "head": term.head, "pair_key": key})
        senses += [
            {"word_id": word_id, "position": n, "synset": name} for n, name in enumerate(term.classes, 1)
        ]
    for table, values in ((words, rows), (word_senses, senses)):
        if values:
            connection.execute(insert(table), values)


def delete_terms(connection: Connection, keys: Collection[int]) -> int:
    """Delete the terms with these values of `word_key`. Returns how many there were."""
    removed = 0
    for chunk in chunks(keys):
        chosen = words.c.pair_key.in_(chunk)
        connection.execute(
            delete(word_senses).where(word_senses.c.word_id.in_(select(words.c.id).where(chosen)))
        )
        removed += connection.execute(delete(words).where(chosen)).rowcount
    return removed
