"""The greedy choice among candidates, and the rejection of the unsupported (Aramaki §2.3.2, steps 1 to 4)."""

from ebmt.alignment.basic_phrases import Side, is_omissible
from ebmt.alignment.candidates import Candidate
from ebmt.alignment.consistency import external_consistency, score
from ebmt.alignment.links.word_link import WordLink, characters_of, run_of
from ebmt.analysis.tree import Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech

SURE = 0.75  # a link this strong needs no support from its neighbours
_SUPPORT_FOR_DOUBT = 0.35
_OTHER_CLAUSES = (Role.ADVERBIAL, Role.CONJUNCT)
_LEAST_SHARED = 0.4
_SHARED = 0.7  # a factor
_STRENGTH_WEIGHT = 1.5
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
    """A bonus for what the paper's score ignores: the strength of the links, like roles and like positions.

    私は is "I" sooner than "my".
    """
    link = candidate.links[0]
    ours, theirs = link.ja.tokens[0], link.en.tokens[0]
    return (
        _STRENGTH_WEIGHT * max(link.strength for link in candidate.links)
        + _ROLE_WEIGHT * (ja.word_of[ours].role is en.word_of[theirs].role)
        - _ORDER_WEIGHT * abs(ours / len(ja.tokens) - theirs / len(en.tokens))
    )


def reject(adopted: list[Candidate], ja: Side, en: Side) -> list[Candidate]:
    """The first rejection (step 4): the correspondences that have some external consistency, or a sure link.

    The latter stay as anchors for the rules on unaligned phrases, and `supported` judges them again.
    """
    places = [(one.ja, one.en) for one in adopted]
    return [
        one
        for one in adopted
        if any(link.strength >= SURE and not link.ambiguous for link in one.links)
        or _support(one, places, ja, en) > 0
    ]


def supported(adopted: list[Candidate], ja: Side, en: Side) -> list[Candidate]:
    """The correspondences that survive the last rejection, once every phrase that can be aligned is.

    One without a sure link needs more external consistency.
    """
    places = [(one.ja, one.en) for one in adopted]

    def stands(candidate: Candidate) -> bool:
        sure = [link for link in candidate.links if link.strength >= SURE]
        # Two linked words support each other, and a name does not meet its translation by chance.
        if sure and (len(candidate.links) > 1 or _is_distinctive(sure[0], ja)):
            return True
        return _support(candidate, places, ja, en) > (0 if sure else _SUPPORT_FOR_DOUBT)

    return list(filter(stands, adopted))


def _is_distinctive(link: WordLink, ja: Side) -> bool:
    word = ja.word_of[link.ja.tokens[0]]
    return not link.ambiguous and (word.pos is PartOfSpeech.NAME or len(link.en.tokens) > 1)


def _support(candidate: Candidate, places: list[tuple[int, int]], ja: Side, en: Side) -> float:
    """A candidate's external consistency, or 1 if it is all of one side and so has no neighbours there."""
    near_ja, near_en = ja.near(candidate.ja), en.near(candidate.en)
    return external_consistency(near_ja, near_en, places) if near_ja and near_en else 1.0


def add_remaining_links(adopted: list[Candidate], links: list[WordLink], ja: Side, en: Side) -> None:
    """Use the links whose words are still free, which the trees or a stronger rival kept out.

    本を三冊買う has its two phrases side by side, and so no candidate pairs both with "three books".
    """
    used_ja, used_en = characters_of(link for one in adopted for link in one.links)
    for link in links:
        if link.ja.characters & used_ja or link.en.characters & used_en:
            continue
        ours, theirs = link.ja.phrases, link.en.phrases
        if link.strength < SURE:
            touched = [one for one in adopted if one.ja & ours or one.en & theirs]
            near_ja, near_en = ja.near(ours) | ours, en.near(theirs) | theirs
            if not any(one.ja & near_ja and one.en & near_en for one in touched or adopted):
                continue
        used_ja, used_en = used_ja | link.ja.characters, used_en | link.en.characters
        _join(adopted, link)


def add_shared_links(adopted: list[Candidate], links: list[WordLink], ja: Side, en: Side) -> None:
    """Give a word a second partner that has no other and stands by the first: 準備ができる, "ready"."""
    used_ja, used_en = characters_of(link for one in adopted for link in one.links)
    for link in links:
        if len(link.ja.tokens) > 1 and link.ja.characters & used_ja and link.en.characters & used_en:
            link = _rest_of(link, used_ja, ja)
        ja_is_free, en_is_free = not link.ja.characters & used_ja, not link.en.characters & used_en
        if ja_is_free == en_is_free or link.strength < _LEAST_SHARED:
            continue
        side, free, taken = (ja, link.ja, link.en) if ja_is_free else (en, link.en, link.ja)
        word = side.word_of[free.tokens[0]]
        if is_omissible(word) or (word.pos is PartOfSpeech.VERB and word.role in _OTHER_CLAUSES):
            continue
        host = next(one for one in adopted if (one.en if ja_is_free else one.ja) & taken.phrases)
        own = host.ja if ja_is_free else host.en
        # Parsers seldom attach a parenthesis to the right word: 平成3年(1991年), so the text decides too.
        beside = side.phrase_of[max(free.tokens[0] - 2, 0) : free.tokens[-1] + 3]
        if free.phrases & (own | side.adjacent(own)) or any(phrase.bit & own for phrase in beside):
            used_ja, used_en = used_ja | link.ja.characters, used_en | link.en.characters
            _join(adopted, WordLink(link.ja, link.en, link.strength * _SHARED))


def _rest_of(link: WordLink, used: int, ja: Side) -> WordLink:
    """A link without its Japanese words that are taken: the お腹 of お腹がすく, when すく alone has "hungry"."""
    rest = [
        index
        for index in link.ja.tokens
        if ja.content[index] and not run_of(ja, ja.word_of[index].content or [index]).characters & used
    ]
    return WordLink(run_of(ja, rest), link.en, link.strength) if rest else link


def _join(adopted: list[Candidate], link: WordLink) -> None:
    """Make one correspondence of a link and of all those that it touches."""
    joined = Candidate(link.ja.phrases, link.en.phrases)
    for one in [one for one in adopted if one.ja & joined.ja or one.en & joined.en]:
        adopted.remove(one)
        joined.ja, joined.en = joined.ja | one.ja, joined.en | one.en
        joined.links += one.links
    joined.links.append(link)
    adopted.append(joined)
