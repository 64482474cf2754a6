"""The grammatical features of a clause, such as tense, aspect and modality, in terms that both languages share."""

from dataclasses import dataclass, fields, replace
from enum import StrEnum
from functools import lru_cache
from typing import Any


class SentenceType(StrEnum):
    STATEMENT = "statement"
    QUESTION = "question"
    COMMAND = "command"
    REQUEST = "request"
    PROPOSAL = "proposal"


class Tense(StrEnum):
    PRESENT = "present"
    PAST = "past"
    FUTURE = "future"


class Aspect(StrEnum):
    SIMPLE = "simple"
    PROGRESSIVE = "progressive"
    PERFECT = "perfect"
    PERFECT_PROGRESSIVE = "perfect-progressive"
    EXPERIENCE = "experience"  # 行ったことがある, have ever been


class Modality(StrEnum):
    CAN = "can"
    MUST = "must"
    MUST_NOT = "must-not"
    NEED = "need"
    NEED_NOT = "need-not"
    SHOULD = "should"
    MAY = "may"  # permission
    MIGHT = "might"
    PROBABLY = "probably"
    CERTAINLY = "certainly"
    SHALL = "shall"
    WOULD = "would"
    WANT = "want"
    SHOWN = "shown"  # a feeling of someone other than the speaker: 行きたがる
    WISH = "wish"  # that someone else do it: 来てほしい
    INTEND = "intend"
    DECIDE = "decide"
    TRY = "try"
    BEGIN = "begin"
    CONTINUE = "continue"
    COME_TO = "come-to"
    USED_TO = "used-to"
    SEEM = "seem"
    HEARSAY = "hearsay"
    EXCESS = "excess"  # 食べすぎる
    EASY = "easy"
    HARD = "hard"
    JUST = "just"  # 着いたばかりだ
    WONDER = "wonder"
    FAVOUR = "favour"  # 手伝ってくれる
    LIKELY = "likely"  # 増える可能性が高い
    NECESSARILY = "necessarily"  # under a negation: 安いとは限らない
    ONLY = "only"  # 押すだけだ


class Voice(StrEnum):
    ACTIVE = "active"
    PASSIVE = "passive"
    CAUSATIVE = "causative"


class Degree(StrEnum):
    POSITIVE = "positive"
    COMPARATIVE = "comparative"
    SUPERLATIVE = "superlative"


@dataclass(frozen=True, slots=True)
class ClauseFeatures:
    """What a phrase's auxiliaries and inflections express. Nouns use only `plural`."""

    sentence_type: SentenceType = SentenceType.STATEMENT
    tense: Tense = Tense.PRESENT
    aspect: Aspect = Aspect.SIMPLE
    modalities: tuple[Modality, ...] = ()  # innermost first: 食べてみたい is try, want
    voice: Voice = Voice.ACTIVE
    degree: Degree = Degree.POSITIVE
    negated: bool = False
    polite: bool = False
    plural: bool = False

    @property
    def is_negative(self) -> bool:
        """Whether the clause has a negative word in English: it is negated, or says `must not` or `need not`."""
        return self.negated != (Modality.MUST_NOT in self.modalities or Modality.NEED_NOT in self.modalities)

    def names(self) -> tuple[str, ...]:
        """The names of the values that differ from the defaults, as `with_values` takes them."""
        return _names(self)

    def with_values(self, names: str) -> "ClauseFeatures":
        """A copy with the named values set, such as `past negated can`. `negated` reverses the polarity."""
        return _with_values(self, names) if names else self


_FIELD_OF = {
    value.value: (field, value)
    for field, kind in (
        ("sentence_type", SentenceType),
        ("tense", Tense),
        ("aspect", Aspect),
        ("voice", Voice),
        ("degree", Degree),
    )
    for value in kind
}


@lru_cache(maxsize=8192)
def _names(features: ClauseFeatures) -> tuple[str, ...]:
    found: list[str] = []
    for field in fields(features):
        value = getattr(features, field.name)
        if value != field.default:
            found += [field.name] if value is True else value if isinstance(value, tuple) else [value]
    return tuple(found)


@lru_cache(maxsize=8192)
def _with_values(features: ClauseFeatures, names: str) -> ClauseFeatures:
    for name in names.split():
        change: dict[str, Any]
        if name in _FIELD_OF:
            change = dict([_FIELD_OF[name]])
        elif name == "negated":
            change = {name: not features.negated}  # 知らないわけではない
        elif name in ("polite", "plural"):
            change = {name: True}
        else:
            change = {"modalities": tuple(dict.fromkeys([*features.modalities, Modality(name)]))}
        features = replace(features, **change)
    return features
