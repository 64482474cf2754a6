"""Features that keep the main clause's verb, tense and mood, which phrase pairs easily lose."""

from functools import lru_cache, reduce
from operator import or_

from ebmt.analysis.clause_features import Aspect, SentenceType, Tense
from ebmt.analysis.english.parser.lexicon import look_up
from ebmt.analysis.tree import Role
from ebmt.decoding.rerank.candidates import Candidates, Sentence, Values, computes
from ebmt.decoding.rerank.endings import SourceForm
from ebmt.decoding.rerank.forms import having_form
from ebmt.generation.english import PRONOUNS
from ebmt.model import features as f

_ORDERS = (SentenceType.COMMAND, SentenceType.REQUEST)
_LONGEST_ENDING = 6  # ませ ん でし た か 。
_FINITE, _BASE, _PAST, _ONLY_PAST, _THIRD_PERSON = (
    1,
    2,
    4,
    8,
    16,
)  # the verb forms that an English word may be


class _Clause:
    """The source's main clause. Every flag is False unless the source is one sentence with a predicate."""

    def __init__(self, candidates: Candidates) -> None:
        tree, features = candidates.tree, candidates.tree.root.features
        applies = self.applies = tree.root.is_predicate and candidates.shared(SourceForm).is_plain
        self.is_past = applies and features.tense is Tense.PAST and not features.modalities
        self.is_present = applies and all(
            phrase.features.tense is not Tense.PAST
            and phrase.features.aspect in (Aspect.SIMPLE, Aspect.PROGRESSIVE)
            for phrase in tree.phrases
        )
        self.orders = applies and features.sentence_type in _ORDERS
        self.states = applies and features.sentence_type is SentenceType.STATEMENT and not features.modalities
        self.is_whole = applies and (
            features.polite or tree.root.child(Role.SUBJECT, Role.OBJECT) is not None
        )


@lru_cache(maxsize=50_000)
def _verb_forms(word: str) -> int:
    entry = look_up(word.lower())
    usual, forms = entry.usual, entry.lemmas
    return (
        _FINITE
        * (usual in ("VB", "VBP", "VBZ", "VBD", "MD") or "VBD" in forms or "VBZ" in forms or word[0] == "'")
        | _BASE * (usual in ("VB", "VBP") and forms.get("VB") == word and "VBD" not in forms)
        | _PAST * ("VBD" in forms or "VBN" in forms or usual == "VBD" or word in ("could", "would"))
        | _ONLY_PAST * (usual == "VBD" and "VB" not in forms)
        | _THIRD_PERSON * (usual == "VBZ" and word != "'s")
    )


def _verbs(candidates: Candidates) -> list[int]:
    """The verb forms that each English candidate may hold anywhere."""
    return [reduce(or_, map(_verb_forms, words), 0) for words in candidates.words]


def _endings(candidates: Candidates) -> list[str]:
    return ["".join(words[-_LONGEST_ENDING:]) for words in candidates.words]


@computes(f.CLAUSE_VERBLESS)
def no_verb(candidates: Candidates) -> Values:
    clause = candidates.shared(_Clause)
    if not (candidates.into_english and clause.is_whole) or clause.orders:
        return None
    both = zip(candidates.words, candidates.shared(_verbs), strict=True)
    return [not forms & _FINITE and PRONOUNS.keys().isdisjoint(words[:-2]) for words, forms in both]


@computes(f.CLAUSE_SUBJECTLESS)
def no_subject(candidates: Candidates) -> Values:
    clause = candidates.shared(_Clause)
    if not (candidates.into_english and clause.is_whole and clause.states):
        return None
    verb = _BASE | _ONLY_PAST | _THIRD_PERSON
    return [
        bool(words and words[0] != "thank" and _verb_forms(words[0]) & verb) for words in candidates.words
    ]


@computes(f.CLAUSE_AGREEMENT)
def disagreement(candidates: Candidates) -> Values:
    if not (candidates.into_english and candidates.shared(_Clause).applies):
        return None
    return list(map(_disagrees, candidates.words))


def _disagrees(words: Sentence) -> bool:
    if len(words) < 2 or words[0] not in PRONOUNS:
        return False
    wrong = _BASE if PRONOUNS[words[0]]["agreement"] in ("", "third") else _THIRD_PERSON
    return bool(_verb_forms(words[1]) & wrong)


@computes(f.CLAUSE_MOOD)
def changed_mood(candidates: Candidates) -> Values:
    clause = candidates.shared(_Clause)
    if candidates.into_english:
        return [bool(words) and words[0] in PRONOUNS for words in candidates.words] if clause.orders else None
    if not (clause.orders or clause.states):
        return None
    return having_form(candidates.shared(_endings), "statement" if clause.orders else "order")


@computes(f.CLAUSE_PAST_LOST)
def lost_past(candidates: Candidates) -> Values:
    if not candidates.shared(_Clause).is_past:
        return None
    if candidates.into_english:
        return [not forms & _PAST for forms in candidates.shared(_verbs)]
    return [not is_past for is_past in having_form(candidates.shared(_endings), "past")]


@computes(f.CLAUSE_PAST_ADDED)
def added_past(candidates: Candidates) -> Values:
    if not candidates.shared(_Clause).is_present:
        return None
    if candidates.into_english:
        return [bool(forms & _ONLY_PAST) for forms in candidates.shared(_verbs)]
    return having_form(candidates.shared(_endings), "past")
