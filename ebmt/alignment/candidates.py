"""Candidates for correspondences (Aramaki §2.3.2): basic phrases joined by links and by both trees."""

from collections import defaultdict
from dataclasses import dataclass, field
from enum import Enum

from ebmt.alignment.basic_phrases import Side
from ebmt.alignment.consistency import internal_consistency
from ebmt.alignment.links.word_link import WordLink, compatible
from ebmt.alignment.result import Kind
from ebmt.analysis.tree import Phrase

_MOST_PHRASES = 6  # on both sides together
_MOST_GROWN = 300


class Balance(Enum):
    """The paper's four kinds of correspondence, by where content words lack a link."""

    FULL = (False, False)  # the pair says whether the Japanese, and the English, has an unlinked word
    JAPANESE_EXCESS = (True, False)
    ENGLISH_EXCESS = (False, True)
    UNSTABLE = (True, True)


@dataclass(slots=True, eq=False)
class Candidate:
    """A possible correspondence between basic phrases. An adopted one keeps this type while it grows."""

    ja: int  # the set of its Japanese basic phrases
    en: int  # the set of its English ones
    links: list[WordLink] = field(default_factory=list)  # the word links between them
    kind: Kind = Kind.DICTIONARY  # how it was found

    def unlinked(self, ja: Side, en: Side) -> tuple[list[Phrase], list[Phrase]]:
        """The content words of each side that no link touches."""
        ours = {ja.word_of[index] for link in self.links for index in link.ja.tokens}
        theirs = {en.word_of[index] for link in self.links for index in link.en.tokens}
        return (
            [word for phrase in ja.members(self.ja) for word in phrase.words if word not in ours],
            [word for phrase in en.members(self.en) for word in phrase.words if word not in theirs],
        )

    def balance(self, ja: Side, en: Side) -> Balance:
        """Which sides have content words without a link."""
        ours, theirs = self.unlinked(ja, en)
        return Balance((bool(ours), bool(theirs)))

    def internal_consistency(self, ja: Side, en: Side) -> float:
        words = sum(len(phrase.words) for phrase in (*ja.members(self.ja), *en.members(self.en)))
        return internal_consistency(words - sum(map(len, self.unlinked(ja, en))), words)


def candidates(links: list[WordLink], ja: Side, en: Side) -> list[Candidate]:
    """All candidates that are connected in both trees, up to a bound on their size and number.

    Each linked pair of phrases is one, and grows along the links that share a phrase with it.
    """
    groups = defaultdict(list)
    for link in links:
        groups[link.ja.phrases, link.en.phrases].append(link)
    smallest = [Candidate(*place, compatible(group)) for place, group in groups.items()]
    found, seen = list(smallest), set(groups)
    for tried, candidate in enumerate(found):
        if max(tried, len(found) - len(smallest)) > _MOST_GROWN:
            break
        for other in smallest:
            if not (candidate.ja & other.ja or candidate.en & other.en):
                continue
            ours, theirs = candidate.ja | other.ja, candidate.en | other.en
            if (ours, theirs) in seen or ours.bit_count() + theirs.bit_count() > _MOST_PHRASES:
                continue
            joined = compatible(candidate.links + other.links)
            if len(joined) > len(candidate.links) and ja.is_connected(ours) and en.is_connected(theirs):
                seen.add((ours, theirs))
                found.append(Candidate(ours, theirs, joined))
    return [one for one in found if ja.is_connected(one.ja) and en.is_connected(one.en)]
