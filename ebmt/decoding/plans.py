"""Compiles targets to plans, once for each."""

from functools import lru_cache

from ebmt.lm.fluency import Fluency
from ebmt.model.constraints.negation import ENGLISH_NEGATIVES
from ebmt.model.plan import AGREEING, OWN, PART, SLOT, SOURCE_HEAD, WORDS, Plan, Step, Words
from ebmt.model.target import Item, Kind, Part, Target, WordClass, Zone

NumberedPhrase = tuple[str | int, ...]  # words and slot numbers, as the span pass has its targets

_MOST_REMEMBERED = 60_000
_PARTS: dict[str, int] = {part: number for number, part in enumerate(Part)}
_WORDS = (Kind.WORD, Kind.HEAD)
_FAMILIES = {word_class: word_class.family for word_class in WordClass}


class Plans(dict[Target, Plan]):
    """The plan of each target that is asked for."""

    def __init__(self, fluency: Fluency) -> None:
        self._fluency = fluency
        self._phrases: dict[NumberedPhrase, tuple[Target, Plan]] = {}
        self._estimates: dict[NumberedPhrase, float] = {}

    def __missing__(self, target: Target) -> Plan:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        plan = self[target] = self._compiled(target)
        return plan

    def of_phrase(self, phrase: NumberedPhrase) -> tuple[Target, Plan]:
        found = self._phrases.get(phrase)
        if found is None:
            if len(self._phrases) > _MOST_REMEMBERED:
                self._phrases.clear()
            target = Target(tuple(map(_item, phrase)))
            found = self._phrases[phrase] = target, self._compiled(target)
        return found

    def fluency_of(self, phrase: NumberedPhrase) -> float:
        """The `fluency` of a phrase's plan, without making the plan: most phrase pairs are pruned unused."""
        total = self._estimates.get(phrase)
        if total is None:
            if len(self._estimates) > 2 * _MOST_REMEMBERED:
                self._estimates.clear()
            fluency, total = self._fluency, 0.0
            words: Words = ()
            for word in phrase:
                if isinstance(word, str):
                    words += (fluency.vocabulary.id_of(word),)
                elif words:
                    total, words = total + fluency.of_phrase(words)[0], ()
            total = self._estimates[phrase] = total + fluency.of_phrase(words)[0]
        return total

    def _compiled(self, target: Target) -> Plan:
        steps: list[Step] = []
        negations, id_of, open_zone = 0, self._fluency.vocabulary.id_of, -1
        for item in target.items:
            zone, kind, text, _ = item
            if kind in _WORDS:
                negations += text in ENGLISH_NEGATIVES
                before = steps.pop()[2] if zone == open_zone else ()
                steps.append((int(zone), WORDS, (*before, id_of(text)), 0, "", ""))
                open_zone = zone
            else:
                steps.append(_step(item))
                open_zone = -1
        fluency, subject, forms, segments = 0.0, None, {}, []
        for step in steps:
            place, what, words, number, _, form = step
            if what == WORDS:
                fluency += self._fluency.of_phrase(words)[0]
                segments.append((place, words))
            elif what in (AGREEING, OWN):
                fluency += self._fluency.usual_word
            elif what != PART:
                forms[number] = form
            if subject is None and form == "subject":
                subject = step
        plain = tuple(segments) if len(segments) == len(steps) else None
        return Plan(tuple(steps), plain, fluency, negations, subject, forms, _FAMILIES[target.word_class])


@lru_cache(maxsize=_MOST_REMEMBERED)
def _item(word: str | int) -> Item:
    return Item(Zone.HEAD, Kind.WORD if isinstance(word, str) else Kind.SLOT, str(word))


def _step(item: Item) -> Step:
    zone, kind, text, form = item
    if kind is Kind.SLOT:  # slot 0 is the source's head word, which is the last child
        return int(zone), SLOT if text != "0" else SOURCE_HEAD, (), int(text) - 1, "", form
    if kind is Kind.PART:
        return int(zone), PART, (), _PARTS[text], "", form
    return int(zone), AGREEING if kind is Kind.AGREEING else OWN, (), 0, text, form
