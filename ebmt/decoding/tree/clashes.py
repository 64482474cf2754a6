"""The faults that show only when a head and its dependents are joined. A set of zones has one bit for each."""

from collections.abc import Sequence

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.hypothesis import Hypothesis
from ebmt.model.pattern import Layer
from ebmt.model.plan import Segment
from ebmt.model.target import Part, WordClass, Zone
from ebmt.rules.conditions import condition

SUBJECTS = 1 << Zone.SUBJECT
OBJECTS = 1 << Zone.OBJECT | 1 << Zone.NEAR
_SUBJECT, _AFTER, _BACK = map(list(Part).index, (Part.SUBJECT, Part.AFTER, Part.BACK))

# 山が見える may be `I see a mountain`, but 荷物が届く has no such reading.
_is_true_subject = condition(
    "role=subject link=が parent~verb !parent~transitive !parent~is=passive,causative,can"
    " !parent~=見える,聞こえる,分かる,出来る,要る,掛かる,為る,成る"
)
_is_receiver_of_pronoun = condition("link=に parent~object~pronoun")
_is_set_off = condition("role=adverbial nominal comma !counted")  # その結果、値段が下がった


def may_be_misplaced(tree: Tree, phrase: Phrase) -> bool:
    """Whether `misplaced` has anything to say about a Japanese phrase."""
    return (
        phrase.role is Role.APPOSITION
        or _is_true_subject(tree, phrase)
        or _is_receiver_of_pronoun(tree, phrase)
        or _is_set_off(tree, phrase)
    )


def misplaced(
    head: Edge, segments: Sequence[Segment], child: Hypothesis, zones: int, there: Segment
) -> int | None:
    """The feature for `WHO (WHO)`, for `send the client it`, or for 荷物が届く as `it arrives the parcel`.

    `segments` are the head's own words, `zones` are the child's, and `there` is the subject of `there is`.
    """
    role = child.edge.phrase.role
    if role is Role.APPOSITION:
        own = tuple([word for _, words in segments for word in words])
        return f.CLASH_APPOSITION if own == child.words[1:-1] else None
    if role is not Role.SUBJECT:
        return f.CLASH_OBJECT if zones & OBJECTS else None
    if not zones & 1 << Zone.OBJECT or there in segments:
        return None
    is_possession = head.phrase.key in ("有る", "居る") and head.target.word_class is WordClass.VERB
    return None if is_possession else f.CLASH_INTRANSITIVE


def with_clashes(features: f.Vector, twice: int, forbidden: int, is_predicate: bool) -> f.Vector:
    """Count the zones that a dependent fills a second time, and those that its head does not allow."""
    counts = {
        f.CLASH_SUBJECT if is_predicate else f.CLASH_SUBJECT_IN_PHRASE: twice & SUBJECTS,
        f.CLASH_OBJECT if is_predicate else f.CLASH_OBJECT_IN_PHRASE: twice & ~SUBJECTS,
        f.CLASH_NAME: forbidden & SUBJECTS,
        f.CLASH_ADJECTIVE: forbidden & OBJECTS,
    }
    for feature, zones in counts.items():
        if zones:
            features[feature] = features.get(feature, 0) + zones.bit_count()
    return features


def is_heavy(core: Hypothesis) -> bool:
    """Whether it is a noun with a determiner or a prepositional phrase, which cannot begin a compound."""
    return core.edge.layer is Layer.CORE and bool(
        core.parts[_SUBJECT] or core.parts[_AFTER] or core.parts[_BACK]
    )
