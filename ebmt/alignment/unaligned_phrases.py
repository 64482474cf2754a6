"""New and extended correspondences for the phrases that no link reached (Aramaki §2.4)."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ebmt.alignment.basic_phrases import BasicPhrase, Side, is_omissible
from ebmt.alignment.candidates import Balance, Candidate
from ebmt.alignment.links.word_link import WordLink, run_of
from ebmt.alignment.result import Kind
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.text.protection import is_mask_token

NEW_STRENGTH = 0.4
EXTENDED_STRENGTH = 0.3
_FEW_PAIRS = 6  # of unaligned phrases, below which one aligned neighbour is enough to pair two


@dataclass(slots=True)
class _View:
    """One side, with the correspondence that each of its phrases is in."""

    side: Side  # the sentence
    is_japanese: bool  # which of a correspondence's two sets is this side's
    owner: dict[BasicPhrase, Candidate]  # the correspondence of each aligned phrase

    def phrases(self, correspondence: Candidate) -> int:
        return correspondence.ja if self.is_japanese else correspondence.en

    def unaligned(self) -> list[BasicPhrase]:
        return [
            phrase
            for phrase in self.side.phrases
            if phrase not in self.owner and not phrase.omissible and not is_mask_token(phrase.head.lemma)
        ]

    def children(self, phrase: BasicPhrase) -> list[BasicPhrase]:
        """A phrase's children without the unaligned omissible ones, so that "my car" is still a leaf."""
        return [child for child in phrase.children if child in self.owner or not child.omissible]

    def above(self, phrase: BasicPhrase) -> Candidate | None:
        return self.owner.get(phrase.parent) if phrase.parent else None

    def below(self, phrase: BasicPhrase) -> list[Candidate]:
        return [self.owner[child] for child in phrase.children if child in self.owner]

    def is_last_leaf(self, phrase: BasicPhrase) -> bool:
        """Whether a phrase is a leaf whose siblings are all aligned."""
        siblings = self.children(phrase.parent) if phrase.parent else []
        return not self.children(phrase) and all(one is phrase or one in self.owner for one in siblings)

    def top(self, correspondence: Candidate) -> BasicPhrase:
        own = self.phrases(correspondence)
        return next(one for one in self.side.members(own) if not (one.parent and one.parent.bit & own))


def align_the_rest(adopted: list[Candidate], ja: Side, en: Side) -> None:
    """Add to and extend `adopted` by the paper's rules until none fits.

    A new correspondence is tried before an extension.
    """
    ours, theirs = _View(ja, True, {}), _View(en, False, {})
    for correspondence in adopted:
        _register(correspondence, ours, theirs)
    while True:
        free_ja, free_en = ours.unaligned(), theirs.unaligned()
        changed = False
        for phrase, partner in _new_pairs(free_ja, free_en, ours, theirs):
            if phrase not in ours.owner and partner not in theirs.owner:
                link = guessed_link(phrase.head, partner.head, ja, en, NEW_STRENGTH)
                adopted.append(Candidate(phrase.bit, partner.bit, [link], Kind.NEW))
                _register(adopted[-1], ours, theirs)
                changed = True
        if not changed:
            for view, other, free in ((ours, theirs, free_ja), (theirs, ours, free_en)):
                for phrase in free:
                    changed |= _extend(phrase, view, other)
        if not changed:
            return


def guessed_link(ours: Phrase, theirs: Phrase, ja: Side, en: Side, strength: float) -> WordLink:
    """A link between a Japanese and an English word that only their places suggest."""
    return WordLink(
        run_of(ja, ja.head_tokens(ours) or (ours.main,)),
        run_of(en, en.head_tokens(theirs) or (theirs.main,)),
        strength,
    )


def _register(correspondence: Candidate, *views: _View) -> None:
    for view in views:
        for phrase in view.side.members(view.phrases(correspondence)):
            view.owner[phrase] = correspondence


def _new_pairs(
    free_ja: list[BasicPhrase], free_en: list[BasicPhrase], ours: _View, theirs: _View
) -> list[tuple[BasicPhrase, BasicPhrase]]:
    """The pairs of unaligned phrases that the rules for new correspondences allow, the best fitting first."""
    found = []
    few = len(free_ja) * len(free_en) <= _FEW_PAIRS
    partners = [(partner, theirs.above(partner), theirs.below(partner)) for partner in free_en]
    for phrase in free_ja if partners else ():
        above, below = ours.above(phrase), ours.below(phrase)
        for partner, partner_above, partner_below in partners:
            parents = above is not None and above is partner_above
            children = any(one in partner_below for one in below)
            roots = not (phrase.parent or partner.parent)
            alike = phrase.head.is_predicate == partner.head.is_predicate
            same_role = phrase.head.role is partner.head.role
            if (
                phrase.head.pos is PartOfSpeech.COPULA or partner.head.pos is PartOfSpeech.COPULA
            ) and not alike:
                continue
            if (
                (parents and children)  # new-a
                or (parents and ours.is_last_leaf(phrase) and theirs.is_last_leaf(partner))  # new-b
                or (roots and children)  # new-c
            ):
                found.append((2 + alike + same_role, phrase, partner))
            elif roots and not (ours.children(phrase) or theirs.children(partner)):  # はじめまして
                found.append((0, phrase, partner))
            elif few and alike and (children or (parents and same_role)):
                found.append((children + same_role, phrase, partner))
    # Where two partners fit equally well, either guess would be wrong half the time.
    ties = Counter((fit, one) for fit, *pair in found for one in pair)
    return [
        (phrase, partner)
        for fit, phrase, partner in sorted(found, key=lambda one: -one[0])
        if ties[fit, phrase] == ties[fit, partner] == 1
    ]


def _extend(phrase: BasicPhrase, view: _View, other: _View) -> bool:
    """Add an unaligned phrase to a neighbouring correspondence if a rule allows it, and say whether one did."""
    ja, en = (view.side, other.side) if view.is_japanese else (other.side, view.side)
    wanted = Balance.ENGLISH_EXCESS if view.is_japanese else Balance.JAPANESE_EXCESS
    # Condition 1 goes before condition 2, and then the less consistent correspondence before the more.
    eligible = [
        ((balance is not wanted, host.internal_consistency(ja, en)), host)
        for host in _hosts(phrase, view, other)
        if (balance := host.balance(ja, en)) in (wanted, Balance.UNSTABLE)
    ]
    if eligible:
        host = min(eligible, key=lambda one: one[0])[1]
        partner = host.unlinked(ja, en)[view.is_japanese][-1]
    elif supported := _supported(phrase, view, other):
        host, partner = supported, other.top(supported).head
    else:
        return False
    if is_omissible(partner):
        return False
    if view.is_japanese:
        host.ja |= phrase.bit
        host.links.append(guessed_link(phrase.head, partner, ja, en, EXTENDED_STRENGTH))
    else:
        host.en |= phrase.bit
        host.links.append(guessed_link(partner, phrase.head, ja, en, EXTENDED_STRENGTH))
    host.kind = Kind.NEW if host.kind is Kind.NEW else Kind.EXTENDED
    view.owner[phrase] = host
    return True


def _hosts(phrase: BasicPhrase, view: _View, other: _View) -> Iterator[Candidate]:
    """The correspondences that the rules for extension let a phrase join."""
    above, below = view.above(phrase), view.below(phrase)
    for child in below:
        if above and other.side.adjacent(other.phrases(above)) & other.phrases(child):  # extended-a
            yield from (above, child)
        if not phrase.parent and not other.top(child).parent:  # extended-c
            yield child
    if above and view.is_last_leaf(phrase):  # extended-b
        own = other.phrases(above)
        if all(child.bit & own for one in other.side.members(own) for child in other.children(one)):
            yield above


def _supported(phrase: BasicPhrase, view: _View, other: _View) -> Candidate | None:
    """The correspondence that a support verb joins: its argument's, if that is a predicate on the other side.

    雨が降る is `rain`, and `make a decision` is 決める.
    """
    if not phrase.head.is_predicate:
        return None
    for child in sorted(phrase.children, key=lambda child: child.head.role is Role.SUBJECT):
        host = view.owner.get(child)
        if host and child.head.pos is not PartOfSpeech.VERB and child.head.role is not Role.MODIFIER:
            partner = other.top(host)
            if partner.head.is_predicate and partner.head.role is not Role.MODIFIER:
                return host
    return None
