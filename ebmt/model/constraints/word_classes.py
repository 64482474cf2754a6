"""Describes a word for the rules of `data/sequences.tsv`: its text, then its classes, with spaces between."""

from collections.abc import Sequence
from functools import lru_cache

from ebmt.analysis.english.clauses import words_of_class
from ebmt.analysis.tokens import Token

EDGE = " edge"  # before the first word, and after the last
_EITHER_NUMBER = words_of_class("either-number")


def japanese_classes(token: Token) -> str:
    """`し =する 動詞-非自立可能 連用形-一般`: the text, the lemma, Sudachi's tag and the inflected form."""
    return f"{token.text} ={token.lemma} {token.tag} {token.form}"


def english_classes(words: Sequence[str]) -> list[str]:
    return [_english(word if place or word == "I" else word.lower()) for place, word in enumerate(words)]


@lru_cache(maxsize=50_000)
def _english(word: str) -> str:
    """An `only-` class means that the word can be nothing else."""
    from ebmt.analysis.english.parser.lexicon import look_up  # importing spaCy takes a second

    if not word.islower():
        return f"{word} {'name open' if word[0].isalnum() or word[0] >= chr(0xE000) else 'mark'}"
    entry = look_up(word)
    tags = {entry.usual, *entry.lemmas} if entry.known else {"NN", "VB"}
    is_counted = word not in _EITHER_NUMBER and not word.endswith("ics")
    classes = {
        "open": entry.usual.startswith(("NN", "JJ", "VBG", "VBN")),
        "finite": bool(tags & {"VB", "VBP", "VBZ", "VBD", "MD"}) or word[0] == "'" or word == "cannot",
        "comparative": entry.usual in ("JJR", "JJS", "RBR") and word not in ("more", "less"),
        "gerund": "VBG" in tags,
        "only-base": tags <= {"VB", "VBP"},
        "only-third": tags == {"VBZ"}
        or (entry.usual == "VBZ" and tags == {"VBZ", "NNS"} and word != "means"),
        "only-past": tags == {"VBD"},
        "only-participle": tags <= {"VBD", "VBN"},
        "only-plural": is_counted and "NNS" in tags and tags <= {"NNS", "VBZ"},
        "only-singular": is_counted and entry.usual == "NN" and "NNS" not in tags and "JJ" not in tags,
    }
    return " ".join([word, *(name for name, holds in classes.items() if holds)])
