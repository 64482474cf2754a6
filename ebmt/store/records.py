"""The values that go into the store and come out of it."""

import re
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ebmt.errors import InputError
from ebmt.text.language import Language

UNSTORABLE = re.compile("[\x00\ud800-\udfff]")  # NUL, which PostgreSQL refuses, and bytes that are not text


class Origin(StrEnum):
    SEED = "seed"
    USER = "user"
    IMPORT = "import"
    RULE = "rule"
    COMBINATION = "combination"


class Status(StrEnum):
    APPROVED = "approved"
    PENDING = "pending"


@dataclass(frozen=True, slots=True)
class Example:
    id: int
    ja: str
    en: str
    origin: Origin
    status: Status
    source: str | None

    def side(self, language: str) -> str:
        """The text in `ja` or `en`."""
        if language == "ja":
            return self.ja
        if language == "en":
            return self.en
        raise InputError(f"The language must be 'en' or 'ja', not {language!r}.")


class Parsed(NamedTuple):
    """A pair with both analyses, as `ebmt.store.analyses` writes them."""

    ja: str
    en: str
    ja_tokens: str
    en_tokens: str


class ExtractedTemplate(NamedTuple):
    """One template of one example."""

    template_id: int
    language: Language
    grade: str
    pattern: str
    target: str
    keyword: str
    keyword_class: int
    context: str
    forward: float
    backward: float
    loose: int
    quality: float


class Completion(NamedTuple):
    """What completion changed in one example's links, as `ebmt.store.links` writes it."""

    added: str = ""
    overruled: str = ""


class Derived(NamedTuple):
    """All that is derived from one example's analyses."""

    example_id: int
    quality: float
    links: str
    phrase_pairs: list[tuple[str, str, str]]  # ja, en, kind
    keywords: list[tuple[str, str]]  # language, lemma
    templates: list[ExtractedTemplate]
    completion: Completion = Completion()


class TargetCounts(NamedTuple):
    """One way in which the store translates a template."""

    target: str
    uses: int
    user_uses: int
    seed_uses: int
    forward: int  # these two in tenths of a natural logarithm
    backward: int
    loose: int
    quality: int  # in hundredths


# An example under a template: its id, its first keyword, its other keywords, and its target.
# A sentence reads hundreds, so it is a plain tuple.
Neighbour = tuple[int, str, str, TargetCounts]


class MadeFrom(NamedTuple):
    """One step of the translation that was stored back as an example."""

    ja: str
    en: str
    made_by: str
    rule: str | None
    template: str | None
    from_example_id: int | None


class PhrasePair(NamedTuple):
    ja: str
    en: str
    kind: str


class Template(NamedTuple):
    """A template as one example translates it."""

    language: str
    grade: str
    pattern: str
    target: str
