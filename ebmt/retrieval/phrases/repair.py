"""Fuzzy-match repair (Koehn and Senellart, 2010): a near example, or a stretch of one, with gaps where it differs."""

from collections.abc import Iterator, Sequence
from difflib import Match
from itertools import product
from typing import NamedTuple

from ebmt.model import features as f
from ebmt.retrieval.phrases import match_keys as w
from ebmt.retrieval.phrases.neighbours import Neighbour
from ebmt.retrieval.phrases.target_phrases import TargetPhrase, faithfulness, target_phrase

_MOST_GAPS = 3
_WORDS_FOR_A_DROP = 5  # only a long, close match may leave a word unsaid as its example does
_MOST_STRETCHES = 7
_WIDENINGS = sorted(product(range(4), repeat=2), key=sum)
_MUST_STAY = w.CONTENT | w.NEGATIVE | w.NUMERAL


class Stretch(NamedTuple):
    """A span of the input and the span of the example that stands in its place."""

    start: int
    end: int
    low: int
    high: int
    differs: bool = False
    image: tuple[int, int] | None = None  # of a difference, where it has one of its own


class Repair(NamedTuple):
    start: int
    end: int
    phrase: TargetPhrase
    gaps: tuple[tuple[int, int], ...]
    features: f.Vector


def repairs(
    example: Neighbour, shared: Sequence[Match], keys: Sequence[str], kinds: Sequence[int]
) -> Iterator[Repair]:
    stretches = _stretches(example, shared, kinds)
    for first in range(len(stretches)):
        for last in range(first + 1, min(first + _MOST_STRETCHES, len(stretches))):
            window = stretches[first : last + 1]
            if any(each.differs and each.image is None for each in window):
                break
            if repair := _repaired(example, window, keys, kinds):
                yield repair


def _stretches(example: Neighbour, shared: Sequence[Match], kinds: Sequence[int]) -> list[Stretch]:
    """What is shared and what differs, in turn. A difference takes shared words until it can be cut out."""
    blocks = [Stretch(a, a + n, example.start + b, example.start + b + n) for a, b, n in shared]
    before = Stretch(0, 0, example.start, example.start)
    found = []
    for after in (*blocks, Stretch(len(kinds), len(kinds), example.end, example.end)):
        gap = Stretch(before.end, after.start, before.high, after.low, True)
        if gap.start == gap.end and gap.low == gap.high:
            found.append(before)
            before = after
            continue
        gap = _widened(example, gap, before.end - before.start, after.end - after.start, kinds)
        found += [before._replace(end=gap.start, high=gap.low), gap]
        before = after._replace(start=gap.end, low=gap.high)
    return [each for each in found if each.differs or each.start < each.end]


def _widened(example: Neighbour, gap: Stretch, left: int, right: int, kinds: Sequence[int]) -> Stretch:
    corpus = example.corpus
    for back, on in _WIDENINGS:
        if back > left or on > right:
            continue
        start, end, low, high = gap.start - back, gap.end + on, gap.low - back, gap.high + on
        image = corpus.image(low, high) if low < high else (0, 0)
        if image is None:
            continue
        if not image[1] and any(
            kind & _MUST_STAY for kind in (*kinds[start:end], *corpus.source.flags[low:high])
        ):
            continue  # only a difference that the translation does not show may be ignored: は for が
        return Stretch(start, end, low, high, True, image)
    return gap


def _repaired(
    example: Neighbour, window: Sequence[Stretch], keys: Sequence[str], kinds: Sequence[int]
) -> Repair | None:
    corpus, (source, target) = example.corpus, example.corpus
    shared = [each for each in window if not each.differs]
    cut = sorted((each.image, each) for each in window if each.image and each.image[1])
    start, end = window[0].start, window[-1].end
    is_whole = (window[0].low, window[-1].high) == (example.start, example.end)
    if not shared or len(cut) > _MOST_GAPS or any(each.end - each.start == end - start for _, each in cut):
        return None
    if not is_whole and any(each.differs and not _is_slot(each) for each in (window[0], window[-1])):
        return None
    image = corpus.image(window[0].low, window[-1].high)
    if image is None or not image[1]:
        return None
    starts, ends = corpus.widenings(*image, most=99 if is_whole else 0)
    bounds = [starts[-1], *(bound for span, _ in cut for bound in span), ends[-1]]
    kept = list(zip(bounds[::2], bounds[1::2], strict=True))
    places = {each.low + n: each.start + n - start for each in shared for n in range(each.end - each.start)}
    phrase: list[str | int] = []
    for (low, high), gap in zip(kept, [*(each for _, each in cut), None], strict=True):
        if (words := target_phrase(corpus, low, high, 0)) is None:
            return None
        phrase += [word if isinstance(word, str) else places[word] for word in words]
        if gap and _is_slot(gap):
            phrase.append(gap.start - start)
    own = [start + place for place in places.values()]
    said = [flag for low, high in kept for flag in target.flags[low:high]]
    features = faithfulness([keys[n] for n in own], [kinds[n] for n in own], tuple(phrase), said)
    if features is None:
        return None
    dropped = sum(source.loose[each.high] - source.loose[each.low] for each in shared)
    if dropped > example.closeness * len(own) / _WORDS_FOR_A_DROP:
        return None
    gaps = tuple((each.start, each.end) for each in window if _is_slot(each))
    features |= {
        f.REPAIR: 1.0,
        f.REPAIR_SIZE: len(own),
        f.REPAIR_GAPS: len(gaps),
        f.REPAIR_NEAR: example.closeness * len(own),
        f.REPAIR_WHOLE: is_whole and end - start == len(keys),
        f.REPAIR_IGNORED: sum(
            each.end - each.start + each.high - each.low for each in window if each.image == (0, 0)
        ),
        f.REPAIR_ALIKE: sum(_likeness(example, each, keys, kinds) for each in window if _is_slot(each)),
        f.REPAIR_WALLS: sum(len(w.WALLS.intersection(keys[start:end])) for start, end in gaps),
        f.REPAIR_REMOVED: len(cut) - len(gaps),
        f.REPAIR_STRETCH: sum(abs(each.end - each.start - each.high + each.low) ** 0.5 for _, each in cut),
        f.PHRASE_FORWARD_WORDS: sum(
            target.lexical_costs[low] - target.lexical_costs[high] for low, high in kept
        )
        / 10,
        f.PHRASE_BACKWARD_WORDS: sum(
            source.lexical_costs[each.low] - source.lexical_costs[each.high] for each in shared
        )
        / 10,
        f.PHRASE_ADDED: sum(target.loose[high] - target.loose[low] for low, high in kept),
        f.PHRASE_DROPPED: dropped,
    }
    return Repair(start, end, tuple(phrase), gaps, features)


def _likeness(example: Neighbour, gap: Stretch, keys: Sequence[str], kinds: Sequence[int]) -> float:
    """Whether what fills a gap begins and ends as the example's did: with the same word, or a content word."""
    source = example.corpus.source
    return (
        sum(
            keys[ours] == source.vocabulary[source.keys[theirs]]
            or bool(kinds[ours] & source.flags[theirs] & w.CONTENT)
            for ours, theirs in ((gap.start, gap.low), (gap.end - 1, gap.high - 1))
        )
        - 2
    )


def _is_slot(stretch: Stretch) -> bool:
    return stretch.start < stretch.end and stretch.image not in (None, (0, 0))
