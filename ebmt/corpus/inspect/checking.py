"""Finds suspect pairs. Each check has a code, and returns what it found wrong."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from sqlalchemy import Connection

from ebmt import progress
from ebmt.analysis.terms.glossary import Glossary
from ebmt.model.constraints.quantities import unmatched
from ebmt.model.constraints.statement import Statement
from ebmt.rules.words.term_wording import contradicted
from ebmt.store.analyses import analyses_of
from ebmt.store.database import Database
from ebmt.store.examples import count_examples, examples_from, left_as_they_are
from ebmt.store.inspection import examples_with_quality, rival_examples
from ebmt.store.records import Example, Origin
from ebmt.store.terms import all_terms
from ebmt.text.language import Language, guess_language, has_letters
from ebmt.text.normalisation import comparable, normalise
from ebmt.text.protection import PROTECTED, numbered

_POOR_ALIGNMENT = 0.15
_USUAL_RATIO = 2.0  # English characters to a Japanese one, without spaces
_ODD_RATIO = 3.0  # times more or less than that
_SLACK = 8  # characters, since short sentences vary most: どうも is "Thank you very much"
_RIVALS_NAMED = 5
_NAMES = {Language.JA: "Japanese", Language.EN: "English"}


@dataclass(frozen=True, slots=True)
class Finding:
    example: Example
    code: str
    detail: str


def _words(text: str) -> str:
    return unicodedata.normalize("NFKC", PROTECTED.sub(" ", text))


def _swapped(ja: str, en: str) -> str | None:
    if guess_language(en) is Language.JA and guess_language(ja) is Language.EN:
        return "the Japanese and the English have changed places"
    return None


def _untranslated(ja: str, en: str) -> str | None:
    ja, en = _words(ja), _words(en)
    if guess_language(en) is Language.JA:
        return "the English side is in Japanese"
    if not has_letters(ja, Language.JA) and re.search("[a-z]{2}", ja):  # CPU is Japanese too
        return "the Japanese side has no Japanese"
    if has_letters(ja, Language.JA) and not any(map(str.isalnum, en)):
        return "the English side has no words"
    return None


def _placeholders(ja: str, en: str) -> str | None:
    ours, theirs = (
        Counter(span.strip('"') for span in numbered(PROTECTED.findall(side))) for side in (ja, en)
    )
    return _only_in(list(ours - theirs), list(theirs - ours))


def _numbers(ja: str, en: str) -> str | None:
    sides = Statement(Language.JA, normalise(ja).text), Statement(Language.EN, normalise(en).text)
    return _only_in(*([mention.text for mention in unmatched(*pair)] for pair in (sides, sides[::-1])))


def _only_in(ja: list[str], en: list[str]) -> str | None:
    sides = zip((ja, en), _NAMES.values(), strict=True)
    return "; ".join(f"only the {name} has {', '.join(own)}" for own, name in sides if own) or None


def _length(ja: str, en: str) -> str | None:
    ours, theirs = (len(comparable(_words(side))) for side in (ja, en))
    ratio = (theirs + _SLACK) / (_USUAL_RATIO * ours + _SLACK)
    if 1 / _ODD_RATIO <= ratio <= _ODD_RATIO:
        return None
    return f"the English is too {'long' if ratio > 1 else 'short'} for the Japanese"


# A pair that fails one of these fails most of the others because of it.
_LANGUAGE_CHECKS: dict[str, Callable[[str, str], str | None]] = {
    "swapped": _swapped,
    "untranslated": _untranslated,
}
_CONTENT_CHECKS: dict[str, Callable[[str, str], str | None]] = {
    "placeholders": _placeholders,
    "numbers": _numbers,
    "length": _length,
}


def check(database: Database, source: str | None) -> list[Finding]:
    findings: list[Finding] = []
    with database.reading() as connection:
        total = count_examples(connection) if source is None else len(examples_from(connection, source))
        same = left_as_they_are(connection)
        rivals = {language: _rivals(connection, language, same) for language in Language}
        terms = all_terms(connection)
        glossary = Glossary.of(terms) if terms else None
        with progress.task("Checking", total) as advance:
            for example, quality in examples_with_quality(connection, source):
                advance(1)
                if example.id in same:
                    continue
                findings += _faults(example, quality)
                findings += [
                    _conflict(example, language, groups[example.id])
                    for language, groups in rivals.items()
                    if example.id in groups
                ]
                findings += _against_terms(connection, glossary, example) if glossary else ()
    return findings


def _rivals(connection: Connection, language: Language, ignored: set[int]) -> dict[int, list[int]]:
    groups = ([one for one in group if one not in ignored] for group in rival_examples(connection, language))
    return {one: group for group in groups if len(group) > 1 for one in group}


def _faults(example: Example, quality: float | None) -> Iterator[Finding]:
    if example.origin is Origin.SEED:  # their greetings and set phrases are loose on purpose
        return
    for code, fault_in in _LANGUAGE_CHECKS.items():
        if detail := fault_in(example.ja, example.en):
            yield Finding(example, code, detail)
            return
    for code, fault_in in _CONTENT_CHECKS.items():
        if detail := fault_in(example.ja, example.en):
            yield Finding(example, code, detail)
    if quality is not None and quality < _POOR_ALIGNMENT:
        yield Finding(example, "alignment", f"few of the words correspond (quality {quality:.2f})")


def _against_terms(connection: Connection, glossary: Glossary, example: Example) -> Iterator[Finding]:
    sides = {
        language: [token for tokens in analyses_of(connection, example.id, language) for token in tokens]
        for language in Language
    }
    for source in Language:
        for terms in contradicted(glossary, sides[source], source, sides[source.other]):
            own, others = (
                dict.fromkeys(getattr(term, side) for term in terms) for side in (source, source.other)
            )
            yield Finding(example, "term", f"{next(iter(own))} is not translated as {' or '.join(others)}")


def _conflict(example: Example, language: Language, group: list[int]) -> Finding:
    others = [str(one) for one in group[: _RIVALS_NAMED + 1] if one != example.id]
    named = ", ".join(others) + (", ..." if len(group) > len(others) + 1 else "")
    return Finding(example, "conflict", f"the same {_NAMES[language]} is translated otherwise in {named}")
