"""Completes the aligner's links for phrase extraction, which needs nearly every word to have one.

There are three steps: literals are linked to their copies, the words left over are linked by the corpus's
statistics (`ebmt.alignment.completion`), and a negative that is still alone joins its neighbour. The first and
the last need only the pair itself.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ebmt.alignment.completion import Text, complete
from ebmt.analysis.tokens import Token
from ebmt.retrieval.phrases import match_keys as w
from ebmt.store.analyses import read_tokens
from ebmt.store.links import Link, LinkKind, StoredAlignment, read_links, write_completion
from ebmt.store.records import Completion
from ebmt.text.protection import is_mask_token

MOST_EXAMPLES = 500_000  # only the newest are completed together and indexed, which bounds the memory needed
_LONGEST_EXAMPLE = 150  # tokens


class AlignedExample(NamedTuple):
    """The tokens of both sides of an example, and links between them."""

    id: int
    ja: Sequence[Token]
    en: Sequence[Token]
    links: Sequence[Link]

    @classmethod
    def read(cls, stored: StoredAlignment) -> "AlignedExample":
        """With the aligner's links alone."""
        ja, en = (
            list(chain.from_iterable(read_tokens(side))) for side in (stored.ja_tokens, stored.en_tokens)
        )
        return cls(stored.example_id, ja, en, read_links(stored.links))

    def gives_phrases(self) -> bool:
        """Whether phrase pairs are taken from it: it has links, and is not too long."""
        return bool(self.links) and max(len(self.ja), len(self.en)) <= _LONGEST_EXAMPLE


def keys_and_copies(example: AlignedExample) -> tuple[list[str], list[str], dict[int, int]]:
    """The match keys of both sides, and the English position of each Japanese literal's copy.

    A literal that has no copy loses the key that would match any other literal.
    """
    ja_keys, en_keys = list(map(w.key_of, example.ja)), list(map(w.key_of, example.en))
    if w.LITERALS.isdisjoint(ja_keys) and w.LITERALS.isdisjoint(en_keys):
        return ja_keys, en_keys, {}
    waiting: dict[str, list[int]] = defaultdict(list)
    for j, key in enumerate(en_keys):
        if key in w.LITERALS:
            waiting[w.literal_value(example.en[j])].append(j)
    copies = {
        i: places.pop(0)
        for i, key in enumerate(ja_keys)
        if key in w.LITERALS and (places := waiting.get(w.literal_value(example.ja[i])))
    }
    for keys, tokens, copied in ((ja_keys, example.ja, {*copies}), (en_keys, example.en, {*copies.values()})):
        for place, key in enumerate(keys):
            if key in w.LITERALS and place not in copied:
                keys[place] = tokens[place].text if key == w.DIGITS else w.UNMATCHED
    return ja_keys, en_keys, copies


def complete_alone(example: AlignedExample) -> Completion:
    """The literal and the negation links of one example."""
    return next(iter(complete_together([example], learn=False).values()))


def complete_together(examples: Iterable[AlignedExample], learn: bool = True) -> dict[int, Completion]:
    """The completion of each example, by its id. With `learn`, their joint statistics add links too."""
    completions: dict[int, Completion] = {}
    drafts: list[_Draft] = []
    ja, en, anchors = _TextBuilder(), _TextBuilder(), array("q")
    for example in examples:
        completions[example.id] = Completion()
        if not example.gives_phrases():
            continue
        ja_keys, en_keys, copies = keys_and_copies(example)
        ja_kinds, en_kinds = w.kinds_of(example.ja), w.kinds_of(example.en)
        links = _with_literal_links(example.links, ja_keys, en_keys, copies)
        drafts.append(_Draft(example, links, ja_kinds, en_kinds))
        if learn:
            ja_start, en_start = ja.add(ja_keys, ja_kinds), en.add(en_keys, en_kinds)
            anchors.extend([place for i, j in links for place in (ja_start + i, en_start + j)])
    if learn and drafts:
        for sentence, i, j in _statistical_links(ja.text(), en.text(), anchors):
            drafts[sentence].links.extend((i, j))
    return completions | {draft.example_id: draft.finished() for draft in drafts}


def _with_literal_links(
    links: Sequence[Link], ja_keys: Sequence[str], en_keys: Sequence[str], copies: dict[int, int]
) -> list[Link]:
    """A literal is linked to its copy alone, and a quoted one also to the brackets around it: 「%s」, "%s"."""
    others = [(i, j) for i, j in links if ja_keys[i] not in w.LITERALS and en_keys[j] not in w.LITERALS]
    brackets = [
        (place, j)
        for i, j in copies.items()
        if en_keys[j] == w.QUOTED and ja_keys[max(i - 1, 0) : i + 2] == ["「", w.PLACEHOLDER, "」"]
        for place in (i - 1, i + 1)
    ]
    return [*others, *copies.items(), *brackets]


class _Draft:
    """One example's links while more are added. They are bytes, since a whole corpus of these is in memory."""

    __slots__ = ("_aligner", "_certain", "_en_negatives", "_ja_negatives", "example_id", "links")

    def __init__(self, example: AlignedExample, links: list[Link], ja: list[int], en: list[int]) -> None:
        self.example_id = example.id
        self._aligner = bytes(chain.from_iterable(example.links))
        self.links = bytearray(chain.from_iterable(links))  # Japanese and English positions in turn
        self._certain = len(links)  # the aligner's and the literals', which come before the statistical ones
        self._ja_negatives, self._en_negatives = (
            bytes(place for place, kind in enumerate(kinds) if kind & w.NEGATIVE) for kinds in (ja, en)
        )

    def finished(self) -> Completion:
        """Add the negation links, and give what differs from the aligner's links."""
        aligner, links = _pairs(self._aligner), _pairs(self.links)
        added = {link: LinkKind.LITERAL for link in links[: self._certain] if link not in aligner}
        added |= dict.fromkeys(links[self._certain :], LinkKind.COMPLETION)
        negations = _negation_links(self._ja_negatives, dict(links), looks_back=True)
        partners = {j: i for i, j in (*links, *negations)}
        negations += [(i, j) for j, i in _negation_links(self._en_negatives, partners, looks_back=False)]
        added |= dict.fromkeys(negations, LinkKind.NEGATION)
        overruled = [link for link in aligner if link not in links and link not in negations]
        return write_completion(
            {link: kind for link, kind in added.items() if link not in aligner}, overruled
        )


def _pairs(places: Sequence[int]) -> list[Link]:
    return list(zip(places[::2], places[1::2], strict=True))


def _negation_links(negatives: Iterable[int], partners: dict[int, int], looks_back: bool) -> list[Link]:
    """A negative without a link takes its nearest linked neighbour's, so that 認識 alone is never `unrecognized`."""
    links = []
    for place in negatives:
        if partners and place not in partners:
            nearest = min(partners, key=lambda other: ((other > place) == looks_back, abs(other - place)))
            links.append((place, partners[nearest]))
    return links


class _TextBuilder:
    """Lays the sentences of one language end to end, as statistical completion takes them."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {"": 0}
        self._keys, self._kinds, self._starts = array("i", [0]), array("i", [0]), array("i", [1])

    def add(self, keys: Sequence[str], kinds: Sequence[int]) -> int:
        """Returns the position at which the sentence starts."""
        numbers = self._numbers
        self._keys.extend([*(numbers.setdefault(key, len(numbers)) for key in keys), 0])
        self._kinds.extend([*kinds, 0])
        self._starts.append(len(self._keys))
        return self._starts[-2]

    def text(self) -> Text:
        keys, kinds = np.array(self._keys, np.int64), np.array(self._kinds)
        mask_tokens = [number for word, number in self._numbers.items() if is_mask_token(word)]
        closed = np.isin(keys, mask_tokens) | (kinds & w.NUMERAL > 0)
        return Text(keys, np.array(self._starts, np.int64), kinds & w.CONTENT > 0, closed)


def _statistical_links(ja: Text, en: Text, anchors: "array[int]") -> Iterator[tuple[int, int, int]]:
    """Each as the number of its sentence, and the two positions within it."""
    i, j = complete(ja, en, (np.array(anchors[::2], np.int64), np.array(anchors[1::2], np.int64)))
    sentences = np.searchsorted(ja.starts, i, "right") - 1
    columns = sentences, i - ja.starts[sentences], j - en.starts[sentences]
    return zip(*(column.tolist() for column in columns), strict=True)
