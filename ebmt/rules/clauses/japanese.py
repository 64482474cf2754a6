"""Generates a Japanese predicate's auxiliaries from a clause's features, in polite or plain style."""

import math
from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from itertools import product

from ebmt.analysis.clause_features import Aspect, ClauseFeatures, SentenceType, Tense
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.generation.japanese import conjugate
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.shape import Shape
from ebmt.model.target import Ending, Item, Kind, Part, WordClass, Zone
from ebmt.rules.conditions import condition
from ebmt.rules.punctuation import words
from ebmt.rules.words.labels import is_label
from ebmt.text.punctuation import STOPS
from ebmt.text.tables import read_table

_Row = dict[str, str]
_MODALITIES: dict[str, list[_Row]] = defaultdict(list)
for _row in read_table(__package__, "japanese_modalities"):
    _MODALITIES[_row["modality"]].append(_row)
_COPULA = {row["form"]: row["words"].split() for row in read_table(__package__, "copula")}
_NOMINAL = (WordClass.COPULA, WordClass.ADJECTIVAL, WordClass.OTHER)
_EVENTS = (
    "present",
    "past",
    "causative",
)  # forms that name an event, and take no ている: 止まるまで, 食べた後で
_NOUNS = [[noun] for noun in ("場合", "こと", "ため", "とき", "間", "可能性")]
_HOW_TO = condition("verb link=to holds=how")

Shell = tuple[tuple[Item, ...], float]


class _Predicate:
    """A predicate under construction: the head's inflected form, and the words that follow it.

    The last word stays uninflected until the next is added. At first that word is the head itself.
    """

    def __init__(self, word_class: WordClass) -> None:
        self.word_class = word_class
        self.head_form: str | None = None
        self.prefix = ""
        self.words: list[str] = []
        self.is_closed = False

    @property
    def is_verb(self) -> bool:
        return self.word_class.family is WordClass.VERB

    def inflect(self, form: str) -> None:
        if self.is_closed:
            return
        if self.word_class in _NOMINAL:
            copula = _COPULA.get(form, [])
            if form == "attributive" and (
                self.word_class is WordClass.OTHER or self.words[-1:] == ["べき"]
            ):  # 大きな
                copula = []
            self.head_form = self.head_form or ""
            self.words += copula
            return
        names = {
            "attributive": "plain",
            "bare": "plain",
            "adverbial": "stem",
            "te": "euphonic" if self.is_verb else "stem",
        }
        form = names.get(form, form)
        if self.head_form is None:
            self.head_form = self.prefix + form
        else:
            self.words[-1:] = conjugate(self.words[-1], self.word_class, self.prefix + form)[0]
        self.prefix = ""

    def add(self, form: str, text: str, word_class: WordClass | None = None) -> None:
        """Put the last word in `form` and append `text`, which can inflect only if it has a `word_class`."""
        if form == "potential":
            self.prefix = "potential-"
            return
        if form == "past":
            form, text = "euphonic", f"た {text}"
        following = text.split()
        if self.word_class is WordClass.COPULA and form == "attributive" and following[:1] in _NOUNS:
            form, following = "bare", ["で", "ある", *following]  # 学生である場合
        if (
            self.word_class in _NOMINAL
            and not self.is_closed
            and (form, *following[:1]) in (("te", "て"), ("conditional", "ば"))
        ):
            following = following[1:]  # 静かで, 静かなら
        if self.word_class in _NOMINAL and form == "negative" and following[:1] in (["なけれ"], ["なく"]):
            form = "te"  # 学生でなければ
        self.inflect(form)
        self.words += following
        self.word_class, self.is_closed = word_class or self.word_class, word_class is None

    def make_verb(self) -> None:
        if not self.is_verb:
            self.add("adverbial", "なる", WordClass.GODAN)

    def negate(self) -> None:
        self.add("negative", "ない", WordClass.ADJECTIVE)

    def finish(self, polite: bool, past: bool, negated: bool) -> None:
        """Add politeness, tense and negation. A plain present is left uninflected, so that more can follow."""
        if not polite:
            if negated:
                self.negate()
            if past:
                self.add("past", "")
        elif negated:
            stem = ("stem", "") if self.is_verb else ("negative", "あり")
            self.add(stem[0], f"{stem[1]} ませ ん {'でし た' * past}")
        elif self.is_verb:
            self.add("stem", "まし た" if past else "ます")
        elif self.word_class is WordClass.ADJECTIVE:
            self.add("past" if past else "plain", "です")
        else:
            self.add("bare", "でし た" if past else "です")


def japanese_shells(
    tree: Tree, clause: Phrase, shape: Shape, ending: Ending, closing: list[str], style: str | None
) -> list[Shell]:
    """Each way to put Japanese auxiliaries and particles after the clause's core, with its prior."""
    features = clause.features
    if clause.role is Role.ROOT and _HOW_TO(tree, clause):  # the heading `How to swim`
        ending = Ending("", "present", "方法")
    elif is_label(tree, clause):  # `open` on a button is 開く, not 開いてください
        features, ending = replace(features, sentence_type=SentenceType.STATEMENT), Ending("", "bare")
    is_state = clause.pos is Pos.ADJECTIVE
    modifies = clause.role is Role.MODIFIER
    return _shells(features, shape.word_class, ending, tuple(closing), style != "plain", is_state, modifies)


@lru_cache(maxsize=20_000)
def _shells(
    features: ClauseFeatures,
    word_class: WordClass,
    ending: Ending,
    closing: tuple[str, ...],
    polite: bool,
    is_state: bool,
    modifies: bool,
) -> list[Shell]:
    if ending.form:
        features = features.with_values("statement")
    shells = []
    choices = [_MODALITIES[modality] for modality in features.modalities if modality in _MODALITIES]
    for (aspect, aspect_prior), rows in product(
        _aspects(features, word_class, is_state, modifies, ending.form), product(*choices[:3])
    ):
        predicate = _Predicate(word_class)
        _build(predicate, aspect, rows, _after_state(ending, word_class) if is_state else ending, polite)
        if modifies and word_class is WordClass.COPULA and predicate.words == ["な"]:
            predicate.words = ["の"]
        is_question = features.sentence_type is SentenceType.QUESTION
        stops = ["。" if mark == "?" and (polite or not is_question) else mark for mark in closing]
        if is_question and not polite and predicate.words[-1:] == ["だ"]:
            predicate.words.pop()
        particle = ["か"] if is_question and (polite or "?" not in stops) else []
        parts = [
            Item(Zone.HEAD, Kind.PART, part.value)
            for part in (Part.FRONT, Part.QUESTION, Part.SUBJECT, Part.BEFORE)
        ]
        head = Item(Zone.HEAD, Kind.PART, Part.HEAD.value, predicate.head_form or "")
        quoted = [mark for mark in stops if ending.form and mark not in STOPS]
        after = [*predicate.words, *particle, *(stops if not ending.form else quoted)]
        if quoted[-1:] == [")"]:  # (雨の場合は)
            after = [word for word in after if word != "、"]
        elif quoted and ending.after:  # 「行く」と
            count = len(ending.after.split())
            after = [*predicate.words[:-count], *quoted, *predicate.words[-count:]]
        prior = aspect_prior * math.prod(float(row["prior"]) for row in rows)
        shells.append(((*parts, head, *words(Zone.HEAD, after)), prior))
    return shells


def _after_state(ending: Ending, word_class: WordClass) -> Ending:
    """The ending for an English adjective that became a Japanese verb.

    Where an adjective would take its adverbial form (若く見える), a verb needs ように: 疲れているように見える.
    """
    is_adverb = ending.form in ("stem", "adverbial") and not ending.after
    return (
        Ending("", "attributive", "よう に") if is_adverb and word_class.family is WordClass.VERB else ending
    )


def _aspects(
    features: ClauseFeatures, word_class: WordClass, is_state: bool, modifies: bool, form: str
) -> list[tuple[ClauseFeatures, float]]:
    """The Japanese tenses and aspects that may translate the English one, with their priors.

    An English adjective is often a Japanese verb in ている, and the perfect is often a plain past.
    """
    simple = replace(features, aspect=Aspect.SIMPLE)
    if word_class.family is not WordClass.VERB or features.sentence_type not in ("statement", "question"):
        return [(simple, 1.0)]
    if form in _EVENTS and not (is_state and form == "present"):
        return [(simple, 1.0)]
    progressive, past = replace(features, aspect=Aspect.PROGRESSIVE), replace(simple, tense=Tense.PAST)
    if features.aspect is Aspect.PERFECT:
        return [(progressive, 0.9)] if features.negated else [(past, 0.7), (progressive, 0.3)]
    if features.aspect is Aspect.PERFECT_PROGRESSIVE:
        return [(progressive, 1.0)]
    if features.aspect is Aspect.SIMPLE and not features.modalities:
        if is_state:
            return [(past, 0.7 if modifies else 0.15), (progressive, 0.2 if modifies else 0.6), (simple, 0.2)]
        if features.tense is not Tense.FUTURE:
            return [(simple, 0.8), (progressive, 0.4 if features.voice == "passive" else 0.12)]
    return [(features, 1.0)]


def _build(
    predicate: _Predicate, features: ClauseFeatures, rows: tuple[_Row, ...], ending: Ending, polite: bool
) -> None:
    past, negated = features.tense is Tense.PAST, features.negated
    if features.aspect is Aspect.PROGRESSIVE:
        predicate.add("te", "て いる", WordClass.ICHIDAN)
    elif features.aspect is Aspect.EXPERIENCE:
        predicate.add("past", "こと が ある", WordClass.GODAN)
    for row in sorted(rows, key=lambda row: "outer" in row["flags"] or "tensed" in row["flags"]):
        if "outer" in row["flags"]:
            predicate.finish(False, past, negated)
            past = negated = False
        elif "tensed" in row["flags"]:
            predicate.finish(False, past, False)
            past = False
        elif "verbs" in row["flags"]:
            predicate.make_verb()
        if row["class"] == "other":  # だろう has no tense of its own
            predicate.add(
                row["form"], "でしょう" if polite and ending.form in ("", "final") else row["words"]
            )
            return predicate.add("plain", ending.after)
        predicate.add(row["form"], row["words"], WordClass(row["class"]))
        negated ^= "negated" in row["flags"]
    if features.sentence_type not in (SentenceType.STATEMENT, SentenceType.QUESTION):
        return _order(predicate, features.sentence_type, polite, negated)
    form = ending.form
    if form in ("", "final"):
        predicate.finish(polite, past, negated)
        return predicate.add("plain", ending.after)
    if form == "continuative":
        return _continue(predicate, negated, ending.after)
    predicate.finish(False, past and form in ("plain", "attributive", "bare"), negated)
    if (form in ("volitional", "stem") and ending.after) or form == "causative":
        predicate.make_verb()
    return predicate.add("attributive" if form == "present" else form, ending.after)


def _continue(predicate: _Predicate, negated: bool, after: str) -> None:
    """The form that joins clauses in writing: 読み, 読まず, 読んでおり, 安く, 静かで."""
    if predicate.words[-2:] == ["て", "いる"]:
        predicate.words[-1], predicate.word_class = "おる", WordClass.GODAN
    if (
        negated
        and predicate.word_class in (WordClass.GODAN, WordClass.ICHIDAN)
        and predicate.words[-1:] != ["ある"]
    ):
        return predicate.add("negative", f"ず {after}")
    predicate.finish(False, False, negated)
    return predicate.add("stem", after)


def _order(predicate: _Predicate, kind: SentenceType, polite: bool, negated: bool) -> None:
    if not predicate.is_verb:  # 静かにしてください
        predicate.add("adverbial", "する", WordClass.SURU)
    if kind is SentenceType.PROPOSAL:
        if negated:
            predicate.add("plain", "の は やめる", WordClass.ICHIDAN)
        predicate.add(*(("stem", "ましょう") if polite else ("volitional", "")))
    elif negated:
        predicate.add("negative", "ない で ください" if polite else "ない で")
    elif polite:
        predicate.add("te", "て ください")
    else:
        predicate.add(*(("te", "て") if kind is SentenceType.REQUEST else ("stem", "なさい")))
