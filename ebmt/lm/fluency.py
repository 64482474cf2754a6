"""The weighted features of the target's words alone: both language models, novelty, commonness and length."""

from collections.abc import Mapping
from itertools import compress, pairwise

from ebmt.lm.kneser_ney import END, ORDER, START, Gram, LanguageModel, Memo

# A model of a few sentences would favour their words above all others, so it is blended with a usual word.
_ENOUGH_SENTENCES = 1000
_USUAL = {"language-model": -2.5, "class-model": -1.5, "commonness": -2.5, "length": 1.0}
_NOVEL = ("novel.words", "novel.classes")
_OPENING = (START,) * (ORDER - 1)


class Fluency:
    """Remembers each n-gram's weighted score, so make a new one when the model or the weights change."""

    def __init__(self, model: LanguageModel, weights: Mapping[str, float]) -> None:
        self.model = model
        self._trust = min(1.0, model.sentences() / _ENOUGH_SENTENCES)
        self.usual_word = sum(weights.get(name, 0.0) * value for name, value in _USUAL.items())
        self._word_weight, self._class_weight, self._common_weight = (
            self._trust * weights.get(name, 0.0) for name in ("language-model", "class-model", "commonness")
        )
        self._per_word = self._trust * weights.get("length", 0.0) + (1 - self._trust) * self.usual_word
        self._novel_weights = [self._trust * weights.get(name, 0.0) for name in _NOVEL]
        self._ending = Memo(self._last_two)
        self._score_of = Memo(self._gram).__getitem__

    def _last_two(self, gram: Gram) -> float:
        """What depends on no more than these."""
        score = (
            0.0
            if gram[-1] == END
            else self._per_word + self._common_weight * self.model.score_alone(gram[-1:])
        )
        return (
            score + sum(compress(self._novel_weights, self.model.novelty(gram))) if len(gram) > 1 else score
        )

    def _gram(self, gram: Gram) -> float:
        words, classes = self.model.last_word(gram)
        score: float = self._word_weight * words + self._class_weight * classes + self._ending[gram[-2:]]
        return score

    def of_run(self, words: Gram) -> float:
        """The first words have only a short context."""
        score_of, size = self._score_of, len(words)
        if size < 2:
            return score_of(words) if size else 0.0
        total: float = score_of(words[:1]) + score_of(words[:2])
        if size > 2:
            total += score_of(words[:3])
        if size > 3:
            total += sum(map(score_of, zip(words, words[1:], words[2:], words[3:], strict=False)))
        return total

    def of_sentence(self, words: Gram) -> float:
        words = (*_OPENING, *words, END)
        total: float = sum(map(self._score_of, zip(words, words[1:], words[2:], words[3:], strict=False)))
        return total

    def features(self, words: Gram, is_sentence: bool) -> dict[str, float]:
        """The values whose weighted sum `of_run` or `of_sentence` gives."""
        model, trust = self.model, self._trust
        found = {
            "language-model": model.score_sentence(words) if is_sentence else model.score(words),
            "class-model": model.score_classes(words, is_sentence),
            "commonness": model.score_alone(words),
            "length": len(words),
        }
        novel = list(map(model.novelty, pairwise((START, *words, END) if is_sentence else words)))
        return {
            name: trust * found[name] + (1 - trust) * len(words) * usual for name, usual in _USUAL.items()
        } | {name: trust * sum(each[n] for each in novel) for n, name in enumerate(_NOVEL)}
