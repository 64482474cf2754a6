"""A source phrase's target phrases, from a sample of its occurrences (Callison-Burch, Bannard and Schroeder, 2005)."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ebmt.model import features as f
from ebmt.model.constraints.brackets import left_open
from ebmt.model.constraints.negation import is_negated_word
from ebmt.model.constraints.numbers import numbers_in
from ebmt.retrieval.phrases import match_keys as w
from ebmt.retrieval.phrases.suffix_array import Corpus

# Words. A number is the place, within the source phrase, of a literal or of a gap's start.
TargetPhrase = tuple[str | int, ...]
Occurrence = tuple[Corpus, int]

_MOST_TARGET_PHRASES = 10
_MOST_WIDENING = 2
_LONGEST_UNSAID = 3
_MOST_DROPPED = 1


@dataclass(slots=True)
class Evidence:
    """A target phrase's count, and its occurrence with the best lexical weights."""

    corpus: Corpus
    position: int  # of the source phrase in the corpus
    forward: int  # the lexical cost of the target's words, in tenths of a natural logarithm
    backward: int  # that of the source's
    added: int  # target content words with no link
    dropped: int  # source content words with no link
    low: int  # the target phrase's bounds in the corpus
    high: int
    count: float = 1.0


class Turns(NamedTuple):
    """How often translations keep their order at a boundary, and how often they swap."""

    kept: int
    swapped: int


@dataclass(slots=True)
class Usage:
    """How the store translates one source phrase, and orders the words around it."""

    total: int  # occurrences
    sampled: int
    before: Turns
    after: Turns
    inside: Turns  # after its first word
    phrases: dict[TargetPhrase, tuple[f.Vector, Evidence]] = field(default_factory=dict)


def target_phrase(corpus: Corpus, low: int, high: int, origin: int) -> TargetPhrase | None:
    """Target words, with literals as their distance from `origin`. None if a placeholder has no source."""
    target = corpus.target
    words = tuple(map(target.vocabulary.__getitem__, target.words[low:high]))
    if w.UNMATCHED in words:
        return None
    if w.LITERALS.isdisjoint(words):
        return words
    phrase: list[str | int] = []
    for position, word in enumerate(words, low):
        if word not in w.LITERALS:
            phrase.append(word)
            continue
        source, copied = corpus.source, (target.first[position] + target.last[position]) // 2
        if source.vocabulary[source.keys[copied]] not in w.LITERALS:
            return None
        gains_quotes = word == w.QUOTED != source.vocabulary[source.keys[copied]]  # 「%s」 is "%s"
        phrase += ['"', copied - origin, '"'] if gains_quotes else [copied - origin]
    return tuple(phrase)


def count_phrases_at(corpus: Corpus, start: int, end: int, found: dict[TargetPhrase, Evidence]) -> None:
    """Count the target phrases of one occurrence. A phrase may not begin or end with a content word that it drops."""
    if (image := corpus.image(start, end)) is None:
        return
    source, target = corpus
    low, high = image
    dropped = source.loose[end] - source.loose[start]
    is_whole = not source.words[start - 1] and not source.words[end]
    if dropped and (
        source.loose[start + 1] > source.loose[start] or source.loose[end] > source.loose[end - 1]
    ):
        return
    if dropped > _MOST_DROPPED or (dropped and not high):
        return
    if not high and end - start > _LONGEST_UNSAID:
        return
    backward = source.lexical_costs[end] - source.lexical_costs[start]
    starts, ends = corpus.widenings(low, high, 99 if is_whole else _MOST_WIDENING) if high else ((0,), (0,))
    for first in starts[-1:] if is_whole else starts:
        for last in ends[-1:] if is_whole else ends:
            if (phrase := target_phrase(corpus, first, last, start)) is None:
                continue
            forward = target.lexical_costs[last] - target.lexical_costs[first]
            known = found.get(phrase)
            if known is not None and known.forward + known.backward <= forward + backward:
                known.count += 1
                continue
            added, count = target.loose[last] - target.loose[first], known.count + 1 if known else 1
            found[phrase] = Evidence(corpus, start, forward, backward, added, dropped, first, last, count)


def usage_of(
    corpora: Sequence[Corpus], keys: Sequence[str], sample: Sequence[Occurrence], total: int
) -> Usage:
    found: dict[TargetPhrase, Evidence] = {}
    for corpus, start in sample:
        count_phrases_at(corpus, start, start + len(keys), found)
    turns = [[corpus.source.turns[start + at] for corpus, start in sample] for at in (0, len(keys), 1)]
    before, after, inside = (Turns(each.count(-1), each.count(1)) for each in turns)
    usage = Usage(total, len(sample), before, after, inside)
    ranked = sorted(found.items(), key=lambda item: item[1].forward / 20 - 2 * math.log(item[1].count))
    for phrase, evidence in ranked[:_MOST_TARGET_PHRASES]:
        if features := features_of(corpora, keys, phrase, evidence, usage):
            usage.phrases[phrase] = features, evidence
    return usage


def features_of(
    corpora: Sequence[Corpus], keys: Sequence[str], phrase: TargetPhrase, evidence: Evidence, usage: Usage
) -> f.Vector | None:
    """A phrase pair's features, or None if it breaks a constraint."""
    source, target = evidence.corpus
    ours = source.flags[evidence.position : evidence.position + len(keys)]
    features = faithfulness(keys, ours, phrase, target.flags[evidence.low : evidence.high])
    if features is None:
        return None
    count = evidence.count
    features |= {
        f.PHRASE: 1.0,
        f.PHRASE_SIZE: len(keys),
        f.PHRASE_FORWARD: math.log((count - 0.5) / (usage.sampled + 0.5)),
        f.PHRASE_FORWARD_WORDS: -evidence.forward / 10,
        f.PHRASE_BACKWARD_WORDS: -evidence.backward / 10,
        f.PHRASE_RARITY: 1 / count,
        f.PHRASE_THIN: 1 / usage.sampled,
        f.PHRASE_ADDED: evidence.added,
        f.PHRASE_DROPPED: evidence.dropped,
    }
    if not phrase:
        return features | {f.PHRASE_UNSAID: 1.0}
    said = [target.vocabulary[key] for key in target.keys[evidence.low : evidence.high]]
    elsewhere = sum(len(corpus.target.occurrences(said)) for corpus in corpora)
    share = (count - 0.5) * usage.total / usage.sampled / (elsewhere + 0.5)
    return features | {f.PHRASE_BACKWARD: math.log(min(share, 1.0))}


def faithfulness(
    keys: Sequence[str], ours: Iterable[int], phrase: TargetPhrase, theirs: Iterable[int]
) -> f.Vector | None:
    """None if a bracket or a number changes, or a negation other than inside a word: 認識できません, unrecognized."""
    if left_open(keys) != left_open(phrase):
        return None
    kinds, negations = [0, 0], 0
    for side, flags in enumerate((ours, theirs)):
        for flag in flags:
            kinds[side] |= flag
            negations += flag & w.NEGATIVE > 0
    if (kinds[0] | kinds[1]) & w.NUMERAL and numbers_in(keys) != numbers_in(
        word for word in phrase if isinstance(word, str)
    ):
        return None
    if not phrase and any(map(is_negated_word, keys)):
        return None
    if negations % 2 == 0:
        return {}
    words = (*keys, *(word for word in phrase if isinstance(word, str)))
    is_held = kinds[0] & kinds[1] & w.CONTENT and (
        len(keys) > _LONGEST_UNSAID or any(map(is_negated_word, words))
    )
    return {f.PHRASE_POLARITY: 1.0} if is_held else None
