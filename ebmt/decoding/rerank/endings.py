"""A finished translation must be the kind of thing that its source is: a fragment, a statement or a question."""

from collections.abc import Sequence
from itertools import accumulate

from ebmt.analysis.clause_features import Modality, SentenceType
from ebmt.analysis.tree import Tree
from ebmt.decoding.rerank.forms import has_form, has_solecism
from ebmt.decoding.rerank.predicates import Predicate
from ebmt.model.hypothesis import Words
from ebmt.text.language import Language
from ebmt.text.punctuation import BRACKETS, JAPANESE_QUOTES, QUOTES, STOPS

_ARTICLES = frozenset({"a", "an", "the"})
_PARTICLES = frozenset("はがをにのでとも")
_ASKING = frozenset({"?", "か", "かしら", "かい", "っけ"})


class Endings:
    def __init__(self, tree: Tree, has_labels: bool) -> None:
        """`has_labels` says that the store knows how its labels begin."""
        self._has_labels = has_labels
        texts, features = [token.text for token in tree.tokens], tree.root.features
        self._language, self._into_english = tree.language.other, tree.language is Language.JA
        self._has_stop = not STOPS.isdisjoint(texts[-2:])
        self._is_fragment = not self._has_stop and not tree.root.is_predicate
        # The runs of a store of sentences would make a sentence of a heading.
        self.is_foreign = not self._has_stop and not has_labels and texts[-1] not in QUOTES
        self._is_nested = _is_nested(texts)
        self._ends_in_word = texts[-1] not in _PARTICLES and not tree.root.link
        self._is_plain = texts[-1] in STOPS and STOPS.isdisjoint(texts[:-1])  # one sentence, not quoted
        is_question = (
            features.sentence_type is SentenceType.QUESTION and Modality.WONDER not in features.modalities
        )
        self._asks = is_question and (texts[-1] == "?" or not features.negated)  # 行きませんか。 may invite
        self._states = features.sentence_type is SentenceType.STATEMENT and _ASKING.isdisjoint(texts[-3:])
        self._predicate = Predicate(tree) if tree.root.is_predicate else None

    def features(self, words: Words) -> dict[str, float]:
        found = {}
        if not self._has_stop and words and words[-1] in STOPS:
            found["ending.fragment" if self._is_fragment or self.is_foreign else "ending.added"] = 1.0
        elif self._is_plain and STOPS.isdisjoint(words[-2:]):
            found["ending.lost"] = 1.0
        if self._is_nested and not _is_nested(words):
            found["ending.brackets"] = 1.0
        if self._is_fragment and words and self._has_labels and words[0] in _ARTICLES:
            found["ending.article"] = 1.0
        if self._is_fragment and words and self._ends_in_word and words[-1] in _PARTICLES:
            found["ending.particle"] = 1.0
        if has_solecism((" " if self._into_english else "").join(words), self._language):
            found["solecism"] = 1.0
        check = self._in_english if self._into_english else self._in_japanese
        if self._is_plain and (name := check(words)):
            found[name] = 1.0
        if self._is_plain and self._predicate and words:
            found |= dict.fromkeys(self._predicate.faults(words), 1.0)
        return found

    def _in_english(self, words: Words) -> str | None:
        text = " ".join(words)
        if self._states:
            return "ending.type" if words[-1:] == ("?",) or has_form(text, "inverted") else None
        if "?" in words:
            return "ending.uninverted" if has_form(text, "uninverted") else None
        return "ending.type" if self._asks or has_form(text, "inverted") else None

    def _in_japanese(self, words: Words) -> str | None:
        ending = "".join(words[-4:])
        if self._asks:
            return None if has_form(ending, "may-ask") else "ending.type"
        return "ending.type" if self._states and has_form(ending, "asks") else None


def _is_nested(words: Sequence[str]) -> bool:
    """Whether every bracket and quotation is closed, and none before it is opened."""
    if QUOTES.isdisjoint(words) and BRACKETS.keys().isdisjoint(words):
        return True
    for steps in (BRACKETS, JAPANESE_QUOTES):
        depths = list(accumulate(steps.get(word, 0) for word in words))
        if min(depths) < 0 or depths[-1]:
            return False
    return words.count('"') % 2 == 0
