"""Whether a Japanese word and some English words translate each other, by the dictionary alone."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ebmt.analysis.tokens import Token
from ebmt.lexicon.bilingual import dictionary
from ebmt.model.constraints.statement import Statement
from ebmt.text.tables import read_table

_CONTENT_TAG = re.compile("名詞-普通名詞-(?:一般|サ変|形状詞)|名詞-固有|(?:動詞|形容詞|形状詞)-一般")
_STEM = 4  # letters that two forms of a word share: delete, deletion
LIGHT_WORDS = frozenset(
    word for row in read_table(__package__, "light_words") for word in row["words"].split()
)


def content_words(statement: Statement) -> list[Token]:
    """The nouns, verbs and adjectives of a Japanese statement."""
    return [t for t in statement.tokens if _CONTENT_TAG.match(t.tag) and t.lemma not in LIGHT_WORDS]


def stem(word: str) -> str:
    return word.lower().removesuffix("s").removesuffix("e")[:_STEM]


@lru_cache(maxsize=20_000)
def gloss_stems(lemma: str) -> frozenset[str]:
    """The stems of every word in a Japanese word's glosses. A Latin word is its own gloss."""
    glosses = [lemma] if lemma.isascii() else dictionary.glosses(lemma)
    return frozenset(stem(word) for gloss in glosses for word in re.findall("[A-Za-z]{3,}", gloss))


def translates(token: Token, words: Iterable[str]) -> bool:
    from ebmt.analysis.english.parser.lexicon import look_up  # importing spaCy takes a second

    stems = gloss_stems(token.lemma) | gloss_stems(token.normal or token.lemma)
    return any(stem(form) in stems for word in words for form in (word, look_up(word.lower()).verb) if form)
