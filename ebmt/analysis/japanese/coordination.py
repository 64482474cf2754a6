"""Finds the members of a list by their likeness, after Kurohashi and Nagao (1994).

In ホテルの朝食、空港からの送迎, the partner of 朝食 is 送迎 and not 空港: both are modified, and both end a member.
"""

from collections.abc import Sequence
from itertools import pairwise

from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word, similarity
from ebmt.text.language import Language

CORRELATIVES = ("だけでなく", "ではなく")
CONJUNCTIONS = frozenset({"および", "または", *CORRELATIVES})  # these join nouns whatever the parser thinks
CONJUNCTS = CONJUNCTIONS | {"と", "や", "か", "とか", "やら", "も", ""}
CHAIN_LINKS = frozenset({"", "て", "し", "たり", "および", "または", "だけでなく"})
_ADNOMINAL = frozenset({"という", "による", "における", "に対する", "のような", "に基づく", "を除く"})

# What speaks for a noun as the partner. The thesaurus adds up to _SIMILAR.
_PARSED, _PARALLEL, _ENDS_MEMBER, _SAME_KIND, _SIMILAR, _FOCUSED = 1.0, 1.2, 1.2, 0.8, 1.5, 3.0


def has_comma(tokens: Sequence[Token], phrase: Phrase) -> bool:
    return any(tokens[index].text in "、," for index in phrase.marker if index > phrase.main)


def modifies_noun(tokens: Sequence[Token], phrase: Phrase) -> bool:
    """Whether the phrase has a form that stands before a noun: この, 駅の, 読んだ."""
    if phrase.link == "ものの":
        return False
    if phrase.pos is Pos.DETERMINER or phrase.link in _ADNOMINAL or phrase.link.endswith(("の", "ような")):
        return True
    return phrase.is_predicate and tokens[max(phrase.tokens)].form.startswith(("連体形", "終止形"))


def is_chained(clause: Phrase) -> bool:
    """Whether a clause is an earlier member of a chain of predicates: 開けて in 蓋を開けて電池を入れる."""
    return clause.role is Role.ADVERBIAL and clause.is_predicate and clause.link in CHAIN_LINKS


def partner(
    tokens: Sequence[Token], phrases: Sequence[Phrase], place: int, open_heads: list[Phrase], parsed: Phrase
) -> Phrase | None:
    """The next member of the list that `phrases[place]` is in, or None if it is in none.

    `open_heads` are the later phrases that it can depend on, and `parsed` is the parser's choice.
    """
    noun = phrases[place]
    if not noun.is_nominal or noun.link not in CONJUNCTS - {"も"}:
        return None
    is_set_off = has_comma(tokens, noun)
    candidates = _candidates(tokens, open_heads)
    if noun.link not in CONJUNCTIONS and noun.link != "や":
        if not noun.link and (not is_set_off or tokens[noun.main].tag.endswith(("副詞可能", "助数詞可能"))):
            return None
        goes_on = not noun.link and any(each.link in CONJUNCTIONS | {"と", "や"} for each in candidates[:2])
        if not parsed.is_nominal and not goes_on:
            return None
    if noun.link in CORRELATIVES:  # 子供だけでなく、今では大人にも
        later = phrases[place + 1 :]
        focused = (p for p in later if p.is_nominal and p.link.endswith("も") and p.parent in open_heads)
        if noun.link == "だけでなく" and (found := next(focused, None)) in candidates:
            return found
    if len(candidates) < 2:
        return candidates[0] if candidates else None
    is_modified = _is_modified(tokens, phrases, noun)

    def likeness(other: Phrase) -> float:
        words = [Word(Language.JA, each.lemma, each.pos) for each in (noun, other)]
        is_same_kind = noun.pos is other.pos is Pos.NAME or noun.lemma[-1] == other.lemma[-1]
        ends_member = not modifies_noun(tokens, other)
        return (
            _PARSED * (other is parsed)
            + _PARALLEL * (is_modified and _is_modified(tokens, phrases, other))
            + _ENDS_MEMBER * (ends_member and (is_set_off or noun.link in CORRELATIVES))
            + _FOCUSED * (noun.link in CORRELATIVES and other.role is Role.COMPLEMENT)
            + _SAME_KIND * is_same_kind
            + _SIMILAR * similarity(*words)
        )

    return max(candidates, key=likeness)


def _candidates(tokens: Sequence[Token], open_heads: list[Phrase]) -> list[Phrase]:
    """The nouns that could end the next member, as far as the first that is an argument or a member itself."""
    found = []
    for head in open_heads:
        if head.is_predicate and not modifies_noun(tokens, head):
            break
        is_part = head.parent and head.parent.is_nominal and all(index < head.main for index in head.marker)
        if head.is_nominal and not is_part:
            found.append(head)
            is_in_relative = head.parent and head.parent.is_predicate and head.parent.parent
            if not modifies_noun(tokens, head) and not (is_in_relative and head.role is not Role.COMPLEMENT):
                break
    return found


def _is_modified(tokens: Sequence[Token], phrases: Sequence[Phrase], noun: Phrase) -> bool:
    """Whether a modifier stands before the noun, or before the compound that it ends."""
    for before in reversed(phrases[: phrases.index(noun)]):
        if before.marker or not before.is_nominal:
            return modifies_noun(tokens, before)
    return False


def narrow_modifiers(tokens: Sequence[Token], phrases: Sequence[Phrase]) -> None:
    """Keep a modifier to the first member of a list if the next has its own: 古い in 古い机と新しい椅子."""
    for modifier, member in pairwise(phrases):
        following = member.parent
        is_member = member.is_nominal and member.link in CONJUNCTS and bool(member.marker)
        if is_member and following and following.is_nominal and modifies_noun(tokens, modifier):
            is_wide = modifier.parent is not None and modifier.parent.main >= following.main
            if is_wide and _is_modified(tokens, phrases, following):
                modifier.parent = member
