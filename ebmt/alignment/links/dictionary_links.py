"""Dictionary links (Aramaki §2.3.1), from every source of evidence about a pair of words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import sqrt

from ebmt.alignment.basic_phrases import Side
from ebmt.alignment.ibm_model_1 import WordTranslations
from ebmt.alignment.links.glosses import gloss_links
from ebmt.alignment.links.literals import literal_links
from ebmt.alignment.links.sounds import loanword_links, reading_links
from ebmt.alignment.links.user_words import UserWords, user_links
from ebmt.alignment.links.word_link import WordLink, run_of, within_reach
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.text.protection import is_mask_token

_LEAST_ASSOCIATION = 0.08
_LEAST_RUN = 0.6
_LEAST_CLAIM = 0.7
_STRONG = 0.85
_MOST_PARTNERS = 5
_LONG_TEXT = 300  # tokens
_CLEAR_LEAD = 0.2  # by which one link puts a rival out of the first round


def dictionary_links(
    ja: Side, en: Side, translations: WordTranslations, user_words: UserWords
) -> list[WordLink]:
    """All proposed word links, the strongest first. The English side of some is a function word."""
    links = _strongest(
        [
            *user_links(ja, en, user_words),
            *literal_links(ja, en),
            *gloss_links(ja, en),
            *reading_links(ja, en),
        ]
    )
    known = 0
    for link in links.values():
        known |= link.ja.characters if link.strength >= _STRONG else 0
    links = _strongest([*links.values(), *loanword_links(ja, en, known)])
    for learned in _learned_links(ja, en, translations):
        link = links.setdefault((learned.ja.characters, learned.en.characters), learned)
        if link is not learned:
            link.strength += (1 - link.strength) * learned.strength * 0.8
    return _with_parts(_likeliest_partners(links.values(), ja, en))


def first_round(links: list[WordLink]) -> list[WordLink]:
    """Drop the links that have a much stronger rival, and mark the rest as unique or ambiguous."""
    kept: list[WordLink] = []
    ja = en = 0
    for link in links:
        if link.ja.characters & ja or link.en.characters & en:
            rivals = [other for other in kept if other.overlaps(link)]
            if rivals[0].strength - link.strength > _CLEAR_LEAD or any(link in r.parts for r in rivals):
                continue
            for rival in (link, *rivals):
                rival.ambiguous = True
        kept.append(link)
        ja, en = ja | link.ja.characters, en | link.en.characters
    return kept


def association(probabilities: tuple[float, float] | None) -> float:
    """How strongly two words are associated: the geometric mean of their translation probabilities, or 0."""
    return sqrt(probabilities[0] * probabilities[1]) if probabilities else 0.0


def _strongest(links: Iterable[WordLink]) -> dict[tuple[int, int], WordLink]:
    best: dict[tuple[int, int], WordLink] = {}
    for link in links:
        place = link.ja.characters, link.en.characters
        if place not in best or link.strength > best[place].strength:
            best[place] = link
    return best


def _learned_links(ja: Side, en: Side, translations: WordTranslations) -> Iterator[WordLink]:
    theirs = [
        (index, key) for index, key in enumerate(en.keys) if en.content[index] and not is_mask_token(key)
    ]
    for index, key in enumerate(ja.keys):
        word = ja.word_of[index]
        # The する of 勉強する and the れる of 書かれる follow their word.
        is_ending = len(word.content) > 1 and index == word.main and word.is_predicate
        if not ja.content[index] or is_ending or ja.tokens[index].tag == "助動詞":
            continue
        if len(word.content) > 1 and word.pos is PartOfSpeech.PRONOUN:  # the 彼 of 彼ら is not "he"
            continue
        for other, partner in within_reach(theirs, index, ja):
            probabilities = translations.get((key, partner))
            if probabilities and (value := association(probabilities)) >= _LEAST_ASSOCIATION:
                yield WordLink(run_of(ja, (index,)), run_of(en, (other,)), min(0.2 + 1.2 * value, 0.85))


def _likeliest_partners(links: Iterable[WordLink], ja: Side, en: Side) -> list[WordLink]:
    """Keep each word's few best links, which bounds the work on a text that repeats a word many times."""

    def order(link: WordLink) -> tuple[float, float]:
        shift = link.ja.tokens[0] / len(ja.tokens) - link.en.tokens[0] / len(en.tokens)
        return -link.strength, abs(shift)

    most = _MOST_PARTNERS if len(ja.tokens) < _LONG_TEXT else 2
    ours: dict[int, int] = defaultdict(int)
    theirs: dict[int, int] = defaultdict(int)
    kept = []
    for link in sorted(links, key=order):
        if ours[link.ja.characters] < most and theirs[link.en.characters] < 2 * most:
            ours[link.ja.characters] += 1
            theirs[link.en.characters] += 1
            kept.append(link)
    return kept


def _with_parts(links: list[WordLink]) -> list[WordLink]:
    """Give each link of several words the links inside it as `parts`, and rank it above them.

    諦める is "give up" sooner than "give".
    """
    kept = []
    for link in links:
        if link.strength >= _LEAST_RUN and (len(link.ja.tokens) > 1 or len(link.en.tokens) > 1):
            link.parts = tuple(other for other in links if other is not link and link.holds(other))
            if any(_takes_too_much(link, part, links) for part in link.parts):
                continue
            link.strength = min(max([link.strength, *(part.strength + 0.001 for part in link.parts)]), 1)
        kept.append(link)
    return sorted(kept, key=lambda link: -link.strength)


def _takes_too_much(link: WordLink, part: WordLink, links: list[WordLink]) -> bool:
    """Whether a link of several words claims one that has a partner of its own.

    帰る is "go home", but only "go" when 家 is there for "home".
    """
    if part.strength < _LEAST_RUN or (part.ja != link.ja) == (part.en != link.en):
        return False
    spare_ja, spare_en = link.ja.characters & ~part.ja.characters, link.en.characters & ~part.en.characters
    return any(
        other.strength >= _LEAST_CLAIM
        and (
            (other.en.characters == spare_en and not other.ja.characters & link.ja.characters)
            or (
                other.ja.characters & spare_ja
                and not other.ja.characters & ~spare_ja
                and not other.en.characters & link.en.characters
            )
        )
        for other in links
    )
