"""What the store's translators do with emphasised words: keep *path*, or translate *important*."""

from collections import Counter

from sqlalchemy import Connection

from ebmt.store.examples import examples_with_asterisks
from ebmt.text.emphasised_names import EMPHASISED

_SAMPLE = 1000
_FEWEST = 3
_STRESSED_TAGS = ("RB", "MD", "DT", "CC", "PRP")  # *not*, *must*, *all*


class Habits:
    """Read when they are first needed. Make a new one after a write."""

    def __init__(self) -> None:
        self._kept: Counter[str] | None = None  # how much oftener each word was kept than translated

    def keeps_emphasised(self, connection: Connection, word: str) -> bool:
        """By the examples of that word, or else by those of all."""
        from ebmt.analysis.english.parser.lexicon import look_up  # importing spaCy takes a second

        if self._kept is None:
            self._kept = Counter()
            for example in examples_with_asterisks(connection, _SAMPLE):
                for found in EMPHASISED.finditer(example.en):
                    self._kept[found[1]] += 1 if found[1] in example.ja else -1
        if self._kept[word]:
            return self._kept[word] > 0
        is_stressed = len(word) > 1 and look_up(word.lower()).usual.startswith(_STRESSED_TAGS)
        return self._kept.total() >= _FEWEST and not is_stressed
