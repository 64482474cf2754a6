"""ebmt's own API: a route for each of `Translator`'s everyday methods."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import BaseModel, ConfigDict, Field

from ebmt.corpus.inspect.aligning import PairAlignment
from ebmt.corpus.inspect.concordance import Match
from ebmt.decoding.explain.results import Translation
from ebmt.errors import InputError
from ebmt.store.records import Example
from ebmt.web import limits
from ebmt.web.access import Access
from ebmt.web.fields import Text, check_size
from ebmt.web.pool import Pool
from ebmt.web.refusals import FAILURES, Refusal
from ebmt.web.served_store import Options, ServedStore
from ebmt.web.worker import Lane

Code = Literal["en", "ja"]
Limit = Annotated[int, Query(ge=1, le=limits.MOST_LISTED)]
Bearer = Annotated[
    HTTPAuthorizationCredentials | None,
    Depends(HTTPBearer(auto_error=False, description="The server's API key, if it has one.")),
]


class Passage(BaseModel):
    model_config = ConfigDict(extra="forbid")

    text: Text = Field(examples=["駅はどこですか。"])
    to: Code | None = Field(None, description="Without it, the language that the text is not in.")
    style: Literal["polite", "plain"] | None = None
    alternatives: int = Field(0, ge=0, le=limits.MOST_ALTERNATIVES)
    format: Literal["text", "html"] = "text"


class Pair(BaseModel):
    model_config = ConfigDict(extra="forbid")

    ja: Text = Field(examples=["納期"])
    en: Text = Field(examples=["due date"])


class NewWord(Pair):
    proper: bool | None = None
    classes: list[Text] | None = Field(None, description="WordNet 3.0 synset names.")


class Word(BaseModel):
    ja: str
    en: str
    head: str
    proper: bool
    classes: list[str]
    ancestors: list[str]
    pos: str
    kind: str | None


class Words(BaseModel):
    total: int
    words: list[Word]


class Pending(BaseModel):
    total: int
    examples: list[Example]


def reading_routes(pool: Pool) -> APIRouter:
    router = APIRouter(prefix="/api", tags=["Reading"], responses=FAILURES)

    @router.post("/translate")
    async def translate_with_steps(asked: Passage) -> Translation:
        """Spans count code points."""
        check_size([asked.text])
        options = Options(asked.to, asked.style, asked.alternatives, asked.format)
        return (await pool.translate([asked.text], options))[0]

    @router.post("/align")
    async def align(pair: Pair) -> PairAlignment:
        """Align a pair without storing it."""
        check_size([pair.ja, pair.en], limits.MOST_ALIGNED)
        return await pool.call(Lane.READING, ServedStore.align, pair.ja, pair.en)

    @router.get("/examples")
    async def search_examples(text: Text, language: Code | None = None, limit: Limit = 20) -> list[Match]:
        """The examples that hold these words, in any inflection."""
        return await pool.call(
            Lane.READING, ServedStore.search_examples, text, language=language, limit=limit
        )

    @router.get("/examples/pending")
    async def pending_examples(limit: Limit = 20) -> Pending:
        """Oldest first."""
        total, examples = await pool.call(Lane.READING, ServedStore.first_pending, limit)
        return Pending(total=total, examples=examples)

    @router.get("/words")
    async def list_words(text: Text | None = None, limit: Limit = 100) -> Words:
        """The user's terms, or those that hold `text`."""
        total, words = await pool.call(Lane.READING, ServedStore.first_words, text, limit)
        return Words(total=total, words=[Word(**word) for word in words])

    return router


def writing_routes(pool: Pool, access: Access) -> APIRouter:
    async def check_writer(bearer: Bearer) -> None:
        access.check_writer(bearer.credentials if bearer else None)

    router = APIRouter(
        prefix="/api", tags=["Writing"], responses=FAILURES, dependencies=[Depends(check_writer)]
    )

    @router.post("/examples")
    async def add_example(pair: Pair) -> Example:
        """It outranks every earlier example of either sentence, and is used at once."""
        return await pool.call(Lane.WRITING, ServedStore.add_example, pair.ja, pair.en)

    @router.post("/examples/{example_id}/approve", status_code=204)
    async def approve_example(example_id: int) -> None:
        with _must_exist():
            await pool.call(Lane.WRITING, ServedStore.approve_examples, [example_id])

    @router.delete("/examples/{example_id}", status_code=204)
    async def remove_example(example_id: int) -> None:
        with _must_exist():
            await pool.call(Lane.WRITING, ServedStore.remove_examples, [example_id])

    @router.post("/words")
    async def add_word(word: NewWord) -> Word:
        """What is not given is inferred."""
        return Word(
            **await pool.call(
                Lane.WRITING, ServedStore.added_word, word.ja, word.en, word.proper, word.classes
            )
        )

    @router.delete("/words", status_code=204)
    async def remove_word(ja: Text, en: Text | None = None) -> None:
        """One translation of a term, or without `en` all of them."""
        with _must_exist():
            await pool.call(Lane.WRITING, ServedStore.remove_word, ja, en)

    return router


@contextmanager
def _must_exist() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise Refusal(404, str(error)) from None
