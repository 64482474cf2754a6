"""The greedy choice among candidates, and the rejection of the unsupported (Aramaki §2.3.2, steps 1 to 4)."""

from ebmt.alignment.basic_phrases import Side
from ebmt.alignment.candidates import Candidate
from ebmt.alignment.consistency import external_consistency, score
from ebmt.alignment.word_link import WordLink

SURE = 0.75  # a link this strong needs no support from its neighbours
_STRENGTH_WEIGHT = 0.8
_ROLE_WEIGHT = 0.1
_ORDER_WEIGHT = 0.1


def choose(found: list[Candidate], ja: Side, en: Side) -> list[Candidate]:
    """Adopt the unique candidates, the largest first, and then the ambiguous ones by their scores."""
    contested_ja = contested_en = 0
    for candidate in found:
        if any(link.ambiguous for link in candidate.links):
            contested_ja, contested_en = contested_ja | candidate.ja, contested_en | candidate.en
    adopted: list[Candidate] = []
    taken_ja = taken_en = 0
    for candidate in sorted(found, key=lambda one: -sum(link.strength for link in one.links)):
        if not (candidate.ja & (contested_ja | taken_ja) or candidate.en & (contested_en | taken_en)):
            adopted.append(candidate)
            taken_ja, taken_en = taken_ja | candidate.ja, taken_en | candidate.en

    rest = {
        one: (ja.near(one.ja), en.near(one.en))
        for one in found
        if not (one.ja & taken_ja or one.en & taken_en)
    }
    places = [(one.ja, one.en) for one in adopted]
    scores = {
        one: score(one.internal_consistency(ja, en), external_consistency(*near, places))
        + _prior(one, ja, en)
        for one, near in rest.items()
    }
    while scores:
        best = max(scores, key=scores.__getitem__)
        adopted.append(best)
        scores = {
            one: value + score(0, external_consistency(*rest[one], [(best.ja, best.en)]))
            for one, value in scores.items()
            if not (one.ja & best.ja or one.en & best.en)
        }
    return adopted


def _prior(candidate: Candidate, ja: Side, en: Side) -> float:
    """What the paper's score cannot see: its links are all alike, and 私は is "I" sooner than "my"."""
    link = candidate.links[0]
    ours, theirs = link.ja.tokens[0], link.en.tokens[0]
    return (
        _STRENGTH_WEIGHT * max(link.strength for link in candidate.links)
        + _ROLE_WEIGHT * (ja.word_of[ours].role is en.word_of[theirs].role)
        - _ORDER_WEIGHT * abs(ours / len(ja.tokens) - theirs / len(en.tokens))
    )


def reject(adopted: list[Candidate], ja: Side, en: Side) -> list[Candidate]:
    """Keep those with external consistency, with a sure link, or without any neighbour to ask."""
    places = [(one.ja, one.en) for one in adopted]

    def stands(candidate: Candidate) -> bool:
        if any(link.strength >= SURE and not link.ambiguous for link in candidate.links):
            return True
        near_ja, near_en = ja.near(candidate.ja), en.near(candidate.en)
        return not (near_ja and near_en) or external_consistency(near_ja, near_en, places) > 0

    return list(filter(stands, adopted))


def add_remaining_links(adopted: list[Candidate], links: list[WordLink], ja: Side, en: Side) -> None:
    """Use the links whose words are still free, which the trees or a stronger rival kept out.

    本を三冊買う has its two phrases side by side, and so no candidate pairs both with "three books".
    """
    used_ja = used_en = 0
    for candidate in adopted:
        for link in candidate.links:
            used_ja, used_en = used_ja | link.ja.characters, used_en | link.en.characters
    for link in links:
        if link.ja.characters & used_ja or link.en.characters & used_en:
            continue
        ours, theirs = link.ja.phrases, link.en.phrases
        touched = [one for one in adopted if one.ja & ours or one.en & theirs]
        if link.strength < SURE:
            near_ja, near_en = ja.near(ours) | ours, en.near(theirs) | theirs
            if not any(one.ja & near_ja and one.en & near_en for one in touched or adopted):
                continue
        used_ja, used_en = used_ja | link.ja.characters, used_en | link.en.characters
        joined = Candidate(ours, theirs)
        for one in touched:
            adopted.remove(one)
            joined.ja, joined.en = joined.ja | one.ja, joined.en | one.en
            joined.links += one.links
        joined.links.append(link)
        adopted.append(joined)
