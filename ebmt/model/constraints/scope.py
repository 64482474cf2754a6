"""The scope of a negation: the word that the source negates is the word that the translation negates."""

from ebmt.model.constraints.glosses import content_words, translates
from ebmt.model.constraints.negation import is_negative_word
from ebmt.model.constraints.statement import Statement
from ebmt.text.language import Language

_BREAKS = frozenset({",", ";", ":", "but", "if", "because", "when", "although", "so", "while", "since"})


def moved_negation(source: Statement, target: Statement) -> str | None:
    """For a pair with one negation on each side. It has moved if the dictionary puts each in the other's clause."""
    ja, en = (source, target) if source.language is Language.JA else (target, source)
    english = _clauses(en)
    if len(english) < 2:
        return None
    place = next((n for n, t in enumerate(ja.tokens) if is_negative_word(t.text, t.lemma, t.tag)), 0)
    before = [token for token in content_words(ja) if token.start < ja.tokens[place].start]
    if not before or ja.tokens[place].start - before[-1].end > 6:
        return None
    negative = [words for words in english if any(is_negative_word(word, word, "") for word in words)]
    others = [word for words in english if words not in negative for word in words]
    negated = [word for words in negative for word in words]
    opening = max((t.start for t in ja.tokens[:place] if t.text == "、"), default=0)
    inside = [token for token in before if token.start >= opening] or before[-1:]
    outside = [token for token in content_words(ja) if token not in inside]
    if any(translates(token, negated) for token in inside) or not any(translates(t, others) for t in inside):
        return None
    has_moved = any(translates(token, negated) and not translates(token, others) for token in outside)
    return f"the negation belongs to another word than {inside[-1].text}" if has_moved else None


def _clauses(statement: Statement) -> list[list[str]]:
    """An English statement's words, divided at commas and conjunctions."""
    clauses: list[list[str]] = [[]]
    for word in map(str.lower, statement.words):
        if word in _BREAKS and clauses[-1]:
            clauses.append([])
        else:
            clauses[-1].append(word)
    return clauses
