"""From correspondences to links between single tokens."""

from ebmt.alignment.basic_phrases import Side, is_omissible
from ebmt.alignment.candidates import Candidate
from ebmt.alignment.dictionary_links import finest
from ebmt.alignment.result import Link
from ebmt.alignment.unaligned_phrases import EXTENDED_STRENGTH, NEW_STRENGTH, guessed_link
from ebmt.alignment.word_link import WordLink

_AMBIGUOUS = 0.9  # a factor


def link_leftover_words(correspondence: Candidate, ja: Side, en: Side) -> None:
    """Pair the parts of compounds that have no link, in their order from the head."""
    if len(correspondence.links) == 1 and all(
        len(phrase.words) == 1 for phrase in (*ja.members(correspondence.ja), *en.members(correspondence.en))
    ):
        return
    ours, theirs = (
        [word for word in reversed(words) if not is_omissible(word)]
        for words in correspondence.unlinked(ja, en)
    )
    if ours and theirs:
        for place in range(max(len(ours), len(theirs))):
            word, partner = ours[min(place, len(ours) - 1)], theirs[min(place, len(theirs) - 1)]
            correspondence.links.append(guessed_link(word, partner, ja, en, NEW_STRENGTH))
        return
    for word in ours:
        for link in correspondence.links:
            if any(
                ja.word_of[i] is word.parent or ja.word_of[i].parent is word for i in link.ja.tokens
            ):  # 三冊
                partner = en.word_of[link.en.tokens[-1]]
                correspondence.links.append(guessed_link(word, partner, ja, en, EXTENDED_STRENGTH))
                break
    for word in theirs:
        for link in correspondence.links:
            if any(en.word_of[i] is word.parent or en.word_of[i].parent is word for i in link.en.tokens):
                partner = ja.word_of[link.ja.tokens[-1]]
                correspondence.links.append(guessed_link(partner, word, ja, en, EXTENDED_STRENGTH))
                break


def token_links(links: list[WordLink], ja: Side, en: Side) -> tuple[Link, ...]:
    strengths: dict[tuple[int, int], float] = {}
    for link in links:
        strength = link.strength * (_AMBIGUOUS if link.ambiguous else 1)
        for ours, theirs in finest(link) if link.parts else [(link.ja.tokens, link.en.tokens)]:
            for index in ours:
                for other in theirs:
                    strengths.setdefault((index, other), strength)
    # The rest of a word goes with its linked part: the する of 勉強する, the "up" of "wake up".
    linked_ja, linked_en = {index for index, _ in strengths}, {other for _, other in strengths}
    for (index, other), strength in list(strengths.items()):
        if ja.content[index] and en.content[other]:
            for rest in ja.word_of[index].head:
                if rest not in linked_ja:
                    strengths.setdefault((rest, other), strength)
            for rest in en.word_of[other].head:
                if rest not in linked_en:
                    strengths.setdefault((index, rest), strength)
    return tuple(Link(*place, round(strength, 3)) for place, strength in sorted(strengths.items()))
