"""Plans where the earlier predicates of a chain stand in the English of the last, and in which form.

Only the last predicate of 点検し、記録しなければならない has a mood. The others are translated without one, and take
that of whichever shell wraps the last: `must inspect and record`, `inspects and records`, `please inspect and record`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ebmt.analysis.clause_features import SentenceType, Tense, Voice
from ebmt.analysis.japanese.coordination import is_chained
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.model.edge import Edge
from ebmt.model.hypothesis import Hypothesis
from ebmt.model.plan import AGREEING, OWN, PART, Step
from ebmt.model.target import Ending, Part, WordClass, Zone
from ebmt.rules.conditions import condition

_FRONT, _QUESTION, _SUBJECT, _BEFORE, _HEAD = map(
    list(Part).index, (Part.FRONT, Part.QUESTION, Part.SUBJECT, Part.BEFORE, Part.HEAD)
)
_ORDERS = (SentenceType.COMMAND, SentenceType.REQUEST)
_wants_object = condition("verb transitive !has=object,complement !with=と,について !role=modifier")


class Member(NamedTuple):
    """An earlier predicate, as it goes into a shell."""

    clause: Hypothesis
    form: str  # of its verb; empty if it has auxiliaries of its own
    needs_be: bool  # it is an adjective or a noun that shares no copula with the last


def is_member(clause: Hypothesis) -> bool:
    """Whether a dependent is a predicate that shares its parent's subject."""
    ending = clause.edge.target.ending
    is_bound = "|shared|" in ending or "|gapped|" in ending
    return is_bound and bool(clause.segments) and clause.segments[0][0] == Zone.EARLY


def shares_object(tree: Tree, last: Phrase) -> bool:
    """Whether the last verb of a chain leaves out the object that the one before it has: 書類を確認して返送する."""
    earlier = [child for child in last.children if is_chained(child)][-1]
    thing = earlier.child(Role.OBJECT)
    if thing is None or not _wants_object(tree, last):
        return False
    return thing.link == "は" or earlier.index == last.index - 1


def is_caused(tree: Tree, last: Phrase) -> bool:
    """Whether the last verb stands under the `make` of an earlier one: 読ませて書かせた, made them read and write."""
    is_causative = last.features.voice is Voice.ACTIVE and tree.tokens[last.main].lemma in ("せる", "させる")
    return is_causative and any(child.features.voice is Voice.CAUSATIVE for child in last.children)


def placed_members(shell: Edge, core: Hypothesis, members: Sequence[Hypothesis]) -> dict[int, list[Member]]:
    """The members, by the index of the shell's step that they come before.

    One that can share the auxiliaries comes right before the head. Any other, and all before it, follows the subject.
    """
    steps = shell.plan.steps
    head = next((n for n, step in enumerate(steps) if step[1] == PART and step[3] == _HEAD), None)
    is_verb = core.edge.target.word_class is WordClass.VERB
    shared = 0
    while head is not None and shared < len(members) and _shares(members[-1 - shared], shell.phrase, is_verb):
        shared += 1
    apart = members[: len(members) - shared]
    form = _own_form(shell)
    placed = {
        _after_subject(steps): [
            Member(each, form, not _is_verb(each)) if _lacks_mood(each) else Member(each, "", False)
            for each in apart
        ]
    }
    if head is not None and shared:
        place = head - (head > 0 and steps[head - 1][1] == PART and steps[head - 1][3] == _BEFORE)
        form = steps[head][5] or "base"
        placed.setdefault(place, []).extend(Member(each, form, False) for each in members[len(apart) :])
    return placed


def _lacks_mood(member: Hypothesis) -> bool:
    return "|shared|" in member.edge.target.ending


def _is_verb(member: Hypothesis) -> bool:
    return member.edge.target.word_class is WordClass.VERB


def _shares(member: Hypothesis, last: Phrase, is_verb: bool) -> bool:
    """A negation does not reach back over a statement's earlier predicates, nor a modal over an adjective."""
    features, earlier = last.features, member.edge.phrase
    if not _lacks_mood(member) or _is_verb(member) != is_verb:
        return False
    if features.negated and not features.modalities and features.sentence_type not in _ORDERS:
        return earlier.link in ("または", "たり")
    return is_verb or earlier.pos is last.pos or not features.modalities


def _own_form(shell: Edge) -> str:
    """The form of a predicate that stands beside the shell's auxiliaries and not under them."""
    features, form = shell.phrase.features, Ending.parse(shell.target.ending).form
    if form in ("base", "ing"):
        return form
    if features.sentence_type in _ORDERS:
        return "base"
    return "past" if features.tense is Tense.PAST else "present"


def _after_subject(steps: Sequence[Step]) -> int:
    """The index of the first step after the subject, or after its place if the shell has none."""
    place = 0
    for n, (_, kind, _, number, _, form) in enumerate(steps):
        if (kind == PART and number >= _BEFORE) or (kind == AGREEING and place):
            break
        if (kind == PART and number in (_FRONT, _QUESTION, _SUBJECT)) or (kind == OWN and form == "subject"):
            place = n + 1
    return place
