"""Tokens as they are kept: one to a line, with a blank line between sentences."""

from collections.abc import Collection, Iterator, Sequence

from sqlalchemy import Connection, func, select

from ebmt.analysis.analyser import Sentences
from ebmt.analysis.tokens import Token
from ebmt.store.bulk import chunks, in_pages
from ebmt.store.examples import IS_LEFT_AS_IT_IS
from ebmt.store.records import Status
from ebmt.store.tables import alignments, analyses, examples
from ebmt.text.language import Language

_SAME = "="  # as the field before it, which most lemmas are

StoredAnalysis = tuple[int, str, str]  # an example's id, and its Japanese and English tokens


def write_tokens(sentences: Sentences) -> str:
    return "\n\n".join("\n".join(map(_line, sentence)) for sentence in sentences)


def _line(token: Token) -> str:
    lemma = _SAME if token.lemma == token.text else token.lemma
    normal = _SAME if token.normal == token.lemma else " ".join(token.normal.split())
    fields = (token.text, token.start, lemma, token.tag, token.head, token.relation)
    return "\t".join(map(str, (*fields, token.conjugation, token.form, token.reading, normal))).rstrip("\t")


def read_tokens(text: str) -> Sentences:
    return tuple(tuple(map(_token, sentence.split("\n"))) for sentence in text.split("\n\n") if sentence)


def _token(line: str) -> Token:
    text, start, lemma, tag, head, relation, conjugation, form, reading, normal, *_ = (line + "\t" * 5).split(
        "\t"
    )
    lemma = text if lemma == _SAME else lemma
    normal = lemma if normal == _SAME else normal
    return Token(text, int(start), lemma, tag, int(head), relation, conjugation, form, reading, normal)


def approved_analyses(
    connection: Connection, after: int = 0, through: int | None = None
) -> Iterator[StoredAnalysis]:
    """The analyses that the statistics are learned from: those of approved examples, in the order of their ids."""
    query = (
        select(analyses).join(examples).where(examples.c.status == Status.APPROVED.value, ~IS_LEFT_AS_IT_IS)
    )
    if through is not None:
        query = query.where(analyses.c.example_id <= through)
    return ((example_id, ja, en) for example_id, ja, en in in_pages(connection, query, after))


_UNDERIVED = ~select(alignments.c.example_id).where(alignments.c.example_id == analyses.c.example_id).exists()


def underived(connection: Connection, after: int, limit: int) -> Sequence[StoredAnalysis]:
    """The next examples that are parsed and not yet aligned, except those that are the same on both sides."""
    query = (
        select(analyses).join(examples).where(analyses.c.example_id > after, _UNDERIVED, ~IS_LEFT_AS_IT_IS)
    )
    return [
        (i, ja, en) for i, ja, en in connection.execute(query.order_by(analyses.c.example_id).limit(limit))
    ]


def first_underived(connection: Connection, after: int) -> int | None:
    """The lowest id above `after` of an example that is parsed and not yet aligned."""
    query = select(analyses.c.example_id).where(analyses.c.example_id > after, _UNDERIVED)
    first: int | None = connection.scalar(query.order_by(analyses.c.example_id).limit(1))
    return first


def count_underived(connection: Connection) -> int:
    return connection.scalar(select(func.count()).select_from(analyses).where(_UNDERIVED)) or 0


def analyses_of(connection: Connection, example_id: int, language: Language) -> Sentences:
    column = analyses.c.ja_tokens if language is Language.JA else analyses.c.en_tokens
    return read_tokens(
        connection.execute(select(column).where(analyses.c.example_id == example_id)).scalar_one()
    )


def stored_analyses(connection: Connection, ids: Collection[int]) -> list[StoredAnalysis]:
    query = select(analyses).order_by(analyses.c.example_id)
    return [
        (i, ja, en)
        for chunk in chunks(ids)
        for i, ja, en in connection.execute(query.where(analyses.c.example_id.in_(chunk)))
    ]


def examples_with_tokens(connection: Connection) -> Iterator[tuple[int, str, str, str, str]]:
    """Every example's id, its two sides and the tokens of each."""
    query = select(examples.c.id, examples.c.ja, examples.c.en, analyses.c.ja_tokens, analyses.c.en_tokens)
    return ((row[0], row[1], row[2], row[3], row[4]) for row in in_pages(connection, query.join(analyses)))
