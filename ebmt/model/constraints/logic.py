"""Logic: a translation keeps its source's negations, limits (only, except, at least) and obligations.

`data/operators.tsv` lists the words for each. What is surely said on one side must be said, or may be, on the other.
"""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ebmt.model.constraints.negation import is_negated_word, is_negative_word
from ebmt.model.constraints.scope import moved_negation
from ebmt.model.constraints.statement import Statement
from ebmt.text.language import Language
from ebmt.text.tables import read_rows

_ROWS = read_rows(__package__, "operators")
_NEGATED_LATIN = re.compile(r"(?<!是)非 ?(?=[A-Za-z\ue000-\uf8ff])")  # 非 ASCII


@cache
def _pattern(meaning: str, language: Language, strength: str) -> re.Pattern[str]:
    wanted = (meaning, language, strength)
    found = [row["pattern"] for row in _ROWS if (row["meaning"], row["language"], row["strength"]) == wanted]
    either = "|".join(found) or "(?!)"
    return re.compile(either if language is Language.JA else rf"\b(?:{either})(?![\w-])", re.IGNORECASE)


def _found(meaning: str, strength: str, statement: Statement) -> list[re.Match[str]]:
    """The words of that strength, but for those inside an idiom or a weaker expression."""
    language, text = statement.language, statement.text
    found = list(_pattern(meaning, language, strength).finditer(text))
    if found:
        hidden = [idiom.span() for idiom in _pattern(meaning, language, "idiom").finditer(text)]
        found = [one for one in found if not any(start <= one.start() < end for start, end in hidden)]
    return found


class Negations(NamedTuple):
    sure: list[str]  # not, ない
    worded: int  # words that hold one: invalid, fail, 未定
    possible: (
        int  # expressions that may be translated with one, or without: hardly, しか…ない, a negative question
    )


def negations(statement: Statement) -> Negations:
    language, text = statement.language, statement.text
    possible = [one.span() for one in _found("negation", "maybe", statement)]
    hidden = possible + [one.span() for one in _pattern("negation", language, "idiom").finditer(text)]
    if language is Language.JA:
        words = [(t.start, t.text, t.lemma, t.tag) for t in statement.tokens]
    else:
        words = [(one.start(), one[0], one[0], "") for one in re.finditer(r"n't|\w+(?=n't)|[\w-]+", text)]
    words = [word for word in words if not any(start <= word[0] < end for start, end in hidden)]
    sure = [word[1] for word in words if is_negative_word(*word[1:])]
    worded = sum(is_negated_word(lemma) for _, _, lemma, _ in words)
    return Negations(sure, worded, len(possible))


def changed_negation(source: Statement, target: Statement) -> str | None:
    """A word that holds a negation may answer for `not`, unless it translates another such word."""
    ours, theirs = source.read(negations), target.read(negations)
    surplus = len(ours.sure) - len(theirs.sure)
    if surplus > theirs.possible + max(theirs.worded - ours.worded, 0):
        return f"the negation ({ours.sure[-1]}) is missing"
    if -surplus > ours.possible + max(ours.worded - theirs.worded, 0):
        return f"a negation ({theirs.sure[-1]}) is added"
    if not any(theirs) and (prefixed := _NEGATED_LATIN.search(source.text)):
        return f"the negation ({prefixed[0].strip()}) is missing"
    is_single = len(ours.sure) == len(theirs.sure) == 1
    return _changed(("not all",), source, target) or (moved_negation(source, target) if is_single else None)


def changed_limit(source: Statement, target: Statement) -> str | None:
    return _changed(("only", "except", "at least", "more than", "at most", "less than"), source, target)


def changed_modality(source: Statement, target: Statement) -> str | None:
    return _changed(("must not", "need not", "must", "may"), source, target)


def _changed(meanings: Iterable[str], source: Statement, target: Statement) -> str | None:
    for meaning in meanings:
        for one, other, fault in ((source, target, "missing"), (target, source, "added")):
            if (sure := _found(meaning, "sure", one)) and not (
                _found(meaning, "sure", other)
                or _pattern(meaning, other.language, "maybe").search(other.text)
            ):
                return f"`{meaning}` ({sure[0][0]}) is {fault}"
    return None
