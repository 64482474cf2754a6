"""Integer ids for the words of the target language. The search works on ids alone."""

from collections.abc import Iterable

from ebmt.lm.kneser_ney import word_key
from ebmt.lm.word_classes import word_class
from ebmt.model.hypothesis import Words


class Vocabulary:
    """Numbers words as they are met. The lists are indexed by id, and the names of word classes have ids too."""

    def __init__(self) -> None:
        self.texts: list[str] = []
        self.keys: list[int] = []  # under which the language model counts each
        self.classes: list[int] = []  # the id of each word's class
        self._ids: dict[str, int] = {}
        self._class_ids: dict[str, int] = {}

    def id_of(self, word: str) -> int:
        number = self._ids.get(word)
        if number is None:
            name = word_class(word)
            if name not in self._class_ids:
                self._class_ids[name] = self._added(name, len(self.texts))
            number = self._ids[word] = self._added(word, self._class_ids[name])
        return number

    def ids_of(self, words: Iterable[str]) -> Words:
        return tuple(map(self.id_of, words))

    def texts_of(self, words: Iterable[int]) -> tuple[str, ...]:
        return tuple(map(self.texts.__getitem__, words))

    def _added(self, text: str, class_id: int) -> int:
        self.texts.append(text)
        self.keys.append(word_key(text))
        self.classes.append(class_id)
        return len(self.texts) - 1
