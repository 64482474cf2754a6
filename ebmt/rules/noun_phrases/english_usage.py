"""Labels for what English usage says about the glosses of A and B, which no semantic class can know."""

from functools import lru_cache

from ebmt.lexicon import dictionary
from ebmt.lexicon.dictionary import Entry
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.usage import continuations, is_attested

LABELS = frozenset(
    {
        "takes-of",  # many of the phrases that the gloss begins go on with `of`: price, source
        "shuns-of",  # none does: ticket
        "modifier",  # it begins very many compounds: water, school
        "known-compound",  # on B: the two glosses are a known compound, such as `water pollution`
        "known-of",  # or a known phrase with `of`, such as `speed of light`
    }
)
_MOST_GLOSSES = 3
_LEAST_SHARE_OF = 0.25
_LEAST_COMPOUNDS = 120


def _glosses(word: str) -> list[str]:
    return [entry.text.lower() for entry in dictionary.to_english(word, Pos.NOUN)[:_MOST_GLOSSES]]


def usage_labels(word: str) -> set[str]:
    found = set()
    for gloss in _glosses(word)[:1]:
        head = gloss.split()[-1]
        with_of, total = continuations(f"{head} of"), continuations(head)
        if with_of >= _LEAST_SHARE_OF * (total + 2):
            found.add("takes-of")
        if not with_of:
            found.add("shuns-of")
        if head == gloss and total - with_of >= _LEAST_COMPOUNDS:
            found.add("modifier")
    return found


@lru_cache(maxsize=20_000)
def pair_labels(a: str, b: str) -> frozenset[str]:
    pairs = [(first, last) for first in _glosses(a) for last in _glosses(b)]
    phrases = {
        "known-compound": [f"{first} {last}" for first, last in pairs],
        "known-of": [f"{last} of {article}{first}" for first, last in pairs for article in ("", "a ", "the ")],
    }
    return frozenset(label for label, listed in phrases.items() if is_attested(listed))


def known_modifiers(a: str, b: str) -> list[str]:
    """The glosses of A that form a known compound with one of B: for 梨の木, `pear` and not `nashi`."""
    modifiers = [entry.text for entry in dictionary.to_english(a, Pos.NOUN)[:_MOST_GLOSSES]]
    return [first for first in modifiers if is_attested([f"{first.lower()} {last}" for last in _glosses(b)])]


@lru_cache(maxsize=5_000)
def taking_preposition(word: str, preposition: str) -> tuple[Entry, ...]:
    """The noun glosses that are known to take it, with new weights: `responsibility for`, not `duty for`."""
    nouns = [entry for entry in dictionary.to_english(word, Pos.NOUN)[:_MOST_GLOSSES] if entry.pos is Pos.NOUN]
    weights = [entry.weight * continuations(f"{entry.text} {preposition}") ** 0.5 for entry in nouns]
    pairs = zip(nouns, weights, strict=True)
    return tuple(Entry(entry.text, entry.pos, weight / sum(weights)) for entry, weight in pairs if weight)
