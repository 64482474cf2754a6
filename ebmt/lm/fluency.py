"""The weighted features of the target's words alone: both language models, novelty, commonness and length.

A phrase is scored once, and summed up in a `Boundary`. Putting it after other words changes the score of its
first three words only, so joining two phrases costs the same however long they are (Chiang, 2007).
"""

from collections.abc import Sequence

from ebmt.lm.automaton import NO_CONTEXT, ArcWeights, Automaton
from ebmt.lm.kneser_ney import END, ORDER, LanguageModel
from ebmt.lm.vocabulary import Vocabulary
from ebmt.model import features as f
from ebmt.model.hypothesis import Boundary, Words
from ebmt.model.weights import Weights

CONTEXT = ORDER - 1  # the words that the models look back over
NOTHING: Boundary = (0.0, NO_CONTEXT, NO_CONTEXT)  # the boundary of no words

# A model of a few sentences would favour their words above all others, so it is blended with a usual word.
_ENOUGH_SENTENCES = 1000
_USUAL_WORD = {f.LANGUAGE_MODEL: -2.5, f.CLASS_MODEL: -1.5, f.COMMONNESS: -2.5, f.LENGTH: 1.0}
_MOST_REMEMBERED = 60_000  # arcs and phrases; larger tables are slower, since few entries are used again


class Fluency:
    """Remembers weighted scores, so make a new one when the model or the weights change."""

    def __init__(self, model: LanguageModel, weights: Weights) -> None:
        self.model, self.vocabulary = model, Vocabulary()
        self.usual_word = weights.dot(_USUAL_WORD)  # the score of a word that is not known yet
        trust = self._trust = min(1.0, model.sentences() / _ENOUGH_SENTENCES)
        self._word_weights = ArcWeights(
            trust * weights[f.LANGUAGE_MODEL],
            trust * weights[f.NOVEL_WORDS],
            trust * weights[f.COMMONNESS],
            trust * weights[f.LENGTH] + (1 - trust) * self.usual_word,
        )
        self._class_weights = ArcWeights(trust * weights[f.CLASS_MODEL], trust * weights[f.NOVEL_CLASSES])
        self._end = (self.vocabulary.id_of(END),)
        self._class_of = self.vocabulary.classes
        self._forget()

    def _forget(self) -> None:
        keys, (end,) = self.vocabulary.keys, self._end
        self._words = Automaton(self.model.words, keys, end, self._word_weights)
        self._classes = Automaton(self.model.classes, keys, self._class_of[end], self._class_weights)
        self._word_arcs, self._class_arcs = self._words.arcs, self._classes.arcs
        self._phrases: dict[Words, Boundary] = {}
        self._sentence_start: Boundary = (0.0, self._words.sentence_start, self._classes.sentence_start)

    def limit_memory(self) -> None:
        """Call this between searches only: the boundaries made before it may mean nothing afterwards."""
        if len(self._word_arcs) + len(self._class_arcs) + len(self._phrases) > _MOST_REMEMBERED:
            self._forget()

    def of_phrase(self, words: Words) -> Boundary:
        """The boundary of words on their own, of which the first have only a short context."""
        boundary = self._phrases.get(words)
        if boundary is None:
            boundary = self._phrases[words] = self._read(NOTHING, words)
        return boundary

    def appended(self, before: Boundary, words: Words, own: Boundary | None = None) -> Boundary:
        """The boundary of a phrase with these words put after it. `own` is theirs, if the caller has it."""
        if len(words) <= CONTEXT:
            return self._read(before, words)
        opening = words[:CONTEXT]
        score, word_state, class_state = own or self.of_phrase(words)
        change = self._read(before, opening)[0] - (self._phrases.get(opening) or self.of_phrase(opening))[0]
        return score + change, word_state, class_state

    def of_sentence(self, words: Words, own: Boundary | None = None) -> float:
        """The score of words as a whole sentence, with its start and its end."""
        return self._read(self.appended(self._sentence_start, words, own), self._end)[0]

    def _read(self, before: Boundary, words: Words) -> Boundary:
        """Follow the words through both automata."""
        total, word_state, class_state = before
        word_arcs, class_arcs, class_of = self._word_arcs, self._class_arcs, self._class_of
        for word in words:
            score, word_state, _ = word_arcs.get(word_state + word) or self._words.arc(word_state, word)
            name = class_of[word]
            more, class_state, _ = class_arcs.get(class_state + name) or self._classes.arc(class_state, name)
            total += score + more
        return total, word_state, class_state

    def features(self, texts: Sequence[str], is_sentence: bool) -> f.Vector:
        """The values whose weighted sum is the score of `of_phrase` or `of_sentence`."""
        model, trust, words = self.model, self._trust, tuple(texts)
        values = {
            f.LANGUAGE_MODEL: model.words.score(words, is_sentence),
            f.CLASS_MODEL: model.score_classes(words, is_sentence),
            f.COMMONNESS: model.score_alone(words),
            f.LENGTH: len(words),
        }
        values[f.NOVEL_WORDS], values[f.NOVEL_CLASSES] = model.novel_pairs(words, is_sentence)
        return {
            feature: trust * value + (1 - trust) * len(words) * _USUAL_WORD.get(feature, 0.0)
            for feature, value in values.items()
        }
