"""Content: every word of the source is said, once, in the target's language, and a term as the user gave it."""

import re

from ebmt.analysis.tokens import Token
from ebmt.model.constraints.glosses import content_words, gloss_stems, translates
from ebmt.model.constraints.statement import Statement
from ebmt.text.language import JAPANESE_LETTER, Language

_JAPANESE_RUN = re.compile(rf"(?:{JAPANESE_LETTER.pattern}|ー)+")
_QUOTED = re.compile(r'「[^「」]*」|"[^"]*"')
_ENGLISH_RUN = re.compile(r"[a-z]{2,}(?: [a-z]+){3,}")
_TWICE = {
    Language.EN: re.compile(
        r"\b(?!(?:that|had|very|so|no|is|do|bye|ha)\b)([a-z]{2,}(?: [a-z]+)?) \1\b", re.IGNORECASE
    ),
    Language.JA: re.compile(
        r"([ァ-ヶー]{4,}|[一-鿿]{2,})\1(?![ァ-ヶー一-鿿])|(?<=[\d十百千万年日週月])([円間個人回件歳])\2"
    ),
}
_FEWEST_LOST = 4  # words, in a translation whose derivation is not known
_MOST_SAID = 0.2  # of the words that the dictionary has
_SHORTEST = {
    Language.EN: 0.75,
    Language.JA: 0.13,
}  # a translation's length against its source's, in characters
_LONG = 40


def missing_term(source: Statement, target: Statement) -> str | None:
    missing = [term.text for term in source.terms if not term.is_in(target.words)]
    return f"the term {missing[0]} is missing" if missing else None


def omission(source: Statement, target: Statement) -> str | None:
    """A derivation tells which words to doubt. Without one, only a gross omission can be told from a free wording."""
    if target.unlinked is not None:
        lost = [token.text for token in target.unlinked if not _is_said(token, target)]
        return f"{lost[0]} is not translated" if lost else None
    if len(source.text) > _LONG and len(target.text) < _SHORTEST[target.language] * len(source.text):
        return "the translation is much shorter than its source"
    ja, en = (source, target) if source.language is Language.JA else (target, source)
    known = [token for token in content_words(ja) if gloss_stems(token.lemma)]
    lost = [token.text for token in known if not translates(token, en.words)]
    if len(lost) >= _FEWEST_LOST and len(known) - len(lost) < _MOST_SAID * len(known):
        return f"the English has nothing for {', '.join(lost[:_FEWEST_LOST])}"
    return None


def _is_said(word: Token, target: Statement) -> bool:
    if word.text.lower() in target.text.lower():
        return True
    if target.language is Language.EN:
        return translates(word, target.words)
    return any(
        translates(token, [word.text, word.lemma])
        for token in target.tokens
        if not token.tag.startswith("助")
    )


def repetition(source: Statement, target: Statement) -> str | None:
    twice = _TWICE[target.language].search(target.text)
    if twice is None or twice[0] in source.text or _has_twice(source):
        return None
    return f"{twice[1] or twice[2]} is said twice"


def _has_twice(statement: Statement) -> bool:
    """Whether a word comes again within three: `a list of lists`."""
    words = [word.lower()[:5] for word in statement.words]
    return any(
        word in words[place + 1 : place + 4] and (len(word) > 3 or word > "ヿ" or "ァ" < word < "ー")
        for place, word in enumerate(words)
    )


def untranslated(source: Statement, target: Statement) -> str | None:
    """Japanese may rightly hold English words, so only a long run of them counts."""
    pattern = _JAPANESE_RUN if target.language is Language.EN else _ENGLISH_RUN
    if not pattern.search(target.text):
        return None
    left = pattern.search(_QUOTED.sub("", target.text))
    return f"{left[0]} is left as it was" if left and left[0] in source.text else None
