"""Identifiers and placeholders: each stands in the translation letter for letter, and as often as in the source."""

import re
from collections import Counter
from functools import lru_cache

from ebmt.analysis.quantities.vocabulary import JAPANESE_UNITS
from ebmt.lexicon.proper_names.acronyms import is_translated_acronym
from ebmt.model.constraints.statement import Statement
from ebmt.text.language import Language
from ebmt.text.literals import POWER, literals
from ebmt.text.protection import MASK_TOKEN

_ACRONYM = re.compile(r"(?<![\w'-])[A-Z]{2,}(?=s?(?![\w'-]))", re.ASCII)
_CODE = re.compile(rf"{POWER}|\d+(?:\.\d+){{2,}}\w*|\d+(?:-\d+){{2,}}|\d+-0\d+|0\d+-\d+")  # of figures


def changed_placeholder(source: Statement, target: Statement) -> str | None:
    ours, theirs = sorted(MASK_TOKEN.findall(source.text)), sorted(MASK_TOKEN.findall(target.text))
    if ours == theirs:
        return None
    lost, added = Counter(ours) - Counter(theirs), Counter(theirs) - Counter(ours)
    return f"{next(iter(lost))} is missing" if lost else f"{next(iter(added))} is added"


def changed_identifier(source: Statement, target: Statement) -> str | None:
    """A term may translate one. Japanese seldom repeats a name where English does, so one mention may serve for two."""
    for word, is_exact in _identifiers(source.text, source.language):
        pattern = rf"(?<![A-Za-z0-9_]){re.escape(word.lstrip('#'))}(?:e?s)?(?![A-Za-z0-9_+#])"
        ours, theirs = (
            len(re.findall(pattern, side.text, 0 if is_exact else re.I)) for side in (source, target)
        )
        if theirs > ours > 0 and is_exact:
            return f"{word} is repeated"
        if not theirs and _letters(word) in _letters(target.text) and target.unlinked is None:
            continue  # a person may write UTF-8 for UTF8
        if theirs < min(ours, 1 + is_exact) and not source.terms:
            return f"{word} is missing"
    for word, is_exact in _identifiers(target.text, target.language):
        if (
            is_exact
            and _letters(word.lstrip("#")) not in _letters(source.text)
            and _is_code(word)
            and not source.terms
        ):
            return f"{word} is added"
    return None


def _letters(text: str) -> str:
    return re.sub("[ _-]", "", text.lower())


def _is_code(word: str) -> bool:
    """Whether it can only have been copied. ユーチューブ may well become YouTube."""
    return not word.isalpha() and not word[0].isdigit()


@lru_cache(maxsize=256)
def _identifiers(text: str, language: Language) -> tuple[tuple[str, bool], ...]:
    """Each with whether its case matters, which that of NULL does not."""
    found = {
        literal[0]: True
        for literal in literals(text)
        if literal.lastgroup == "identifier" or _CODE.fullmatch(literal[0]) or literal[0] > "①"
    }
    found = {
        word: True for word in found if not any(end == len(word) for end, _ in JAPANESE_UNITS.at(word, 0))
    }
    if language is Language.JA or not text.isupper():
        acronyms = _ACRONYM.findall(text)
        found |= {word: False for word in acronyms if not is_translated_acronym(word)}
    return tuple(found.items())
