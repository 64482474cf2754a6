"""From correspondences to links between single tokens."""

from collections.abc import Iterator, Sequence

from ebmt.alignment.basic_phrases import Side, is_omissible
from ebmt.alignment.candidates import Candidate
from ebmt.alignment.links.word_link import WordLink, compatible
from ebmt.alignment.result import Link
from ebmt.alignment.unaligned_phrases import EXTENDED_STRENGTH, NEW_STRENGTH, guessed_link
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Role

_LEAST_PART = 0.5
_AMBIGUOUS = 0.9  # a factor


def link_leftover_words(correspondence: Candidate, ja: Side, en: Side) -> None:
    """Link the parts of compounds that still have no partner."""
    links = correspondence.links
    if not (ja.has_compound or en.has_compound):
        return

    ours, theirs = (
        [word for word in words if not is_omissible(word)] for words in correspondence.unlinked(ja, en)
    )
    for word in list(ours):
        number = word.child(Role.NUMBER)
        link = next((one for one in links if number and number.main in one.ja.tokens), None)
        if link and (not theirs or _is_counter(ja.tokens[word.main])):  # 三冊, three
            links.append(guessed_link(word, en.word_of[link.en.tokens[-1]], ja, en, NEW_STRENGTH))
            ours.remove(word)
    if ours and theirs:
        # Compounds end in their head in both languages, so count from there.
        for place in range(1, max(len(ours), len(theirs)) + 1):
            word, partner = ours[-min(place, len(ours))], theirs[-min(place, len(theirs))]
            links.append(guessed_link(word, partner, ja, en, NEW_STRENGTH))
    elif (ours or theirs) and len(links) == 1 and len(ours + theirs) == 1:  # クラス仲間, classmate
        word = ours[0] if ours else ja.word_of[links[0].ja.tokens[-1]]
        partner = theirs[0] if theirs else en.word_of[links[0].en.tokens[-1]]
        if not is_omissible(word) and not is_omissible(partner):
            links.append(guessed_link(word, partner, ja, en, EXTENDED_STRENGTH))


def _is_counter(token: Token) -> bool:
    return "助数詞" in token.tag or token.tag.startswith("接尾辞")


def token_links(links: list[WordLink], ja: Side, en: Side) -> tuple[Link, ...]:
    """Break word links into links between single tokens, in the order of the Japanese."""
    strengths: dict[tuple[int, int], float] = {}
    for link in links:
        strength = link.strength * (_AMBIGUOUS if link.ambiguous else 1)
        for ours, theirs in _finest(link, ja, en) if link.parts else [(link.ja.tokens, link.en.tokens)]:
            for index in ours:
                for other in theirs:
                    strengths.setdefault((index, other), strength)
    # The rest of a word goes with its linked part: the する of 勉強する, the "up" of "wake up".
    linked_ja, linked_en = {index for index, _ in strengths}, {other for _, other in strengths}
    for (index, other), strength in list(strengths.items()):
        if ja.content[index] and en.content[other]:
            for rest in ja.word_of[index].content:
                if rest not in linked_ja:
                    strengths.setdefault((rest, other), strength)
            for rest in en.word_of[other].content:
                if rest not in linked_en:
                    strengths.setdefault((index, rest), strength)
    return tuple(Link(*place, round(strength, 3)) for place, strength in sorted(strengths.items()))


def _finest(link: WordLink, ja: Side, en: Side) -> Iterator[tuple[Sequence[int], Sequence[int]]]:
    """The tokens that a link pairs. 経済 + 政策 against "economic policy" is two pairs, not four."""
    parts = compatible(
        [
            part
            for part in link.parts
            if part.strength >= _LEAST_PART
            and part.ja.tokens != link.ja.tokens
            and part.en.tokens != link.en.tokens
        ]
    )
    if not parts:
        yield link.ja.tokens, link.en.tokens
        return
    yield from ((part.ja.tokens, part.en.tokens) for part in parts)
    done = {ja.word_of[index] for part in parts for index in part.ja.tokens}
    ours = [index for index in link.ja.tokens if ja.content[index] and ja.word_of[index] not in done]
    ours = ours or [index for index in link.ja.tokens if index in ja.word_of[index].grammar]  # 使いやすい
    theirs = [index for index in link.en.tokens if not any(index in part.en.tokens for part in parts)]
    markers = [
        index for index in theirs if index in en.word_of[index].marker
    ]  # 言論の自由, freedom of speech
    yield [index for index in link.ja.tokens if index in ja.word_of[index].marker], markers
    theirs = [index for index in theirs if index not in markers]
    last = max(parts, key=lambda part: part.ja.tokens)
    if theirs or any(ja.content[index] for index in ours):
        yield ours or last.ja.tokens, theirs or last.en.tokens
