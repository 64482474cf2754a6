"""A target in the form that the search fills in: word ids and small integers, worked out once."""

from typing import NamedTuple

from ebmt.model.target import WordClass

Words = tuple[int, ...]  # as ids in the vocabulary
Segment = tuple[int, Words]  # some words, after their zone

# What a step of a plan puts in.
WORDS, SLOT, SOURCE_HEAD, PART, AGREEING, OWN = range(6)


# One item of a target, or several plain words in a row: its zone; its kind; the words of a WORDS step; the index
# of a SLOT's child, or of a PART in `Part`; the verb of an AGREEING step, or the default person of an OWN step; and
# the inflection that is asked for. A plain tuple is quicker to make, and the garbage collector leaves it alone.
Step = tuple[int, int, Words, int, str, str]


class Plan(NamedTuple):
    steps: tuple[Step, ...]
    segments: tuple[Segment, ...] | None  # the result, if the target is plain words
    fluency: float  # an estimate for its own words, each run of them taken alone
    negations: int  # its English negative words
    subject: Step | None  # the step that an English verb agrees with
    slot_forms: dict[int, str]  # by the index of the child
    family: WordClass  # that of the target's word class


NO_PLAN = Plan((), None, 0.0, 0, None, {}, WordClass.OTHER)
