"""Chooses each word's tag and relation together, so that an object is not tagged as a verb."""

from functools import cache, lru_cache
from itertools import cycle

import numpy as np

from ebmt.analysis.english.parser.features import is_code
from ebmt.analysis.english.parser.lexicon import look_up
from ebmt.analysis.english.parser.network import Floats, Scores, network
from ebmt.text.literals import is_figure
from ebmt.text.tables import read_table

_BARRED = np.float32(-1e4)
_MARKS = frozenset({".", ",", "-LRB-", "-RRB-"})
_NAME_CLASSES = frozenset({"name", "nationality", "product", "time"})


def choose_labels(words: list[str], heads: list[int], scores: Scores) -> tuple[list[str], list[str]]:
    """The tags and the relations of a sentence whose heads are chosen."""
    model = network()
    tag_scores = scores.tags + np.array(
        [
            _only(tag) if tag else _limits(word.lower())
            for word, tag in zip(words, _settled_tags(words), strict=True)
        ]
    )
    relation_scores = model.relation_scores(scores, heads)
    root = model.relations.index("ROOT")
    relation_scores[:, root] = _BARRED
    relation_scores[next(index for index, head in enumerate(heads) if head == index), root] = -_BARRED
    tags, relations = tag_scores.argmax(axis=1), relation_scores.argmax(axis=1)
    for index in _clashes()[tags, relations].nonzero()[0]:
        pairs = tag_scores[index, :, None] + relation_scores[index] + _clashes()
        tags[index], relations[index] = divmod(int(pairs.argmax()), len(model.relations))
    return [model.tags[tag] for tag in tags.tolist()], [model.relations[r] for r in relations.tolist()]


def _settled_tags(words: list[str]) -> list[str]:
    """For each word, the tag that needs no context, or an empty string."""
    quotes = cycle(("``", "''"))
    tags = [next(quotes) if word == '"' else _tag_by_spelling(word) for word in words]
    if any(map(str.islower, words)):  # among small letters, a word in capitals is a name: PIN, SELECT
        tags = [
            tag or ("NNP" if _is_capitalised_name(word) else "")
            for word, tag in zip(words, tags, strict=True)
        ]
    if words[1:] in (["."], ["!"]) and look_up(words[0].lower()).usual in {"VB", "VBP"}:  # Swim.
        tags[0] = "VB"
    if len(words) == 1 and not tags[0] and words[0][1:].islower():  # a lone word has no context to go by
        entry = look_up(words[0].lower())
        if entry.lemmas and entry.classes.isdisjoint(_NAME_CLASSES) and entry.usual in network().tags:
            return [entry.usual]
    return tags


def _is_capitalised_name(word: str) -> bool:
    is_in_capitals = len(word) > 2 and word.isupper() and word.isalpha()
    return is_in_capitals and look_up(word.lower()).classes.isdisjoint({"negation", "common"})


@lru_cache(maxsize=20_000)
def _tag_by_spelling(word: str) -> str:
    usual = look_up(word.lower()).usual
    return "NNP" if is_code(word) else "CD" if is_figure(word) else usual if usual in _MARKS else ""


@lru_cache(maxsize=20_000)
def _limits(word: str) -> Floats:
    """A penalty for the forms of a known verb that this spelling is not: `swam` is only a past tense."""
    entry = look_up(word)
    forms = frozenset(tag for tag in entry.lemmas if tag.startswith("VB"))
    return _other_forms(forms if entry.known and word.isalpha() else frozenset())


@cache
def _other_forms(forms: frozenset[str]) -> Floats:
    barred = [bool(forms) and tag.startswith("VB") and tag not in forms for tag in network().tags]
    return np.where(barred, _BARRED, 0).astype(np.float32)


@cache
def _only(tag: str) -> Floats:
    """A penalty for every other tag."""
    return np.array([_BARRED if other != tag else 0 for other in network().tags], np.float32)


@cache
def _clashes() -> Floats:
    """For each tag and relation, a penalty if relation_tags.tsv does not let them go together."""
    model = network()
    penalties = np.zeros((len(model.tags), len(model.relations)), np.float32)
    for row in read_table(__package__, "relation_tags"):
        barred = [tag not in row["tags"].split() for tag in model.tags]
        for relation in row["relations"].split():
            penalties[barred, model.relations.index(relation)] = _BARRED / 10
    return penalties
