"""Gives each word its usual tag, then corrects the tags from left to right."""

from itertools import pairwise

from ebmt.analysis.english_parser.content_words import content_word_tag
from ebmt.analysis.english_parser.context import Context
from ebmt.analysis.english_parser.function_words import function_word_tag
from ebmt.analysis.english_parser.lexicon import written_tag
from ebmt.analysis.english_parser.words import (
    ADJECTIVES,
    ADVERBS,
    EDGE,
    NOUNS,
    PROPER_NOUNS,
    QUOTES,
    VERBS,
    Word,
)

_OPEN = (NOUNS - PROPER_NOUNS) | (VERBS - {"MD"}) | ADJECTIVES | ADVERBS


def tag(tokens: list[tuple[str, int]]) -> list[Word]:
    words = [Word(text, start, index) for index, (text, start) in enumerate(tokens)]
    _tag_quotes(words)
    edge = Word("", 0, -1)
    spoken = [word for word in words if word.tag not in QUOTES]
    for left, right in pairwise([edge, *spoken, edge]):
        left.after, right.before = right, left
    edge.before = edge.after = edge
    fixed = _tag_names(spoken)
    context = Context(edge, _is_question(spoken))
    for word in spoken:
        if word not in fixed:
            found = function_word_tag(word, context)
            word.tag = found or (content_word_tag(word, context) if word.tag in _OPEN else word.tag)
        context.note(word)
    return words


def _is_question(words: list[Word]) -> bool:
    return any(word.text == "?" for word in words)


def _tag_quotes(words: list[Word]) -> None:
    is_open = {'"': False, "'": False}
    for index, word in enumerate(words):
        before = words[index - 1]
        if word.text in is_open:
            touches = index > 0 and before.start + len(before.text) == word.start
            if word.text == "'" and touches and not is_open["'"]:  # the boys' room
                word.tag = "POS"
                continue
            is_open[word.text] = not is_open[word.text]
            word.tag = "``" if is_open[word.text] else "''"
        word.quoted = index > 0 and before.tag == "``"


def _tag_names(words: list[Word]) -> set[Word]:
    """Tag the words whose capitals or quotation marks settle the matter, and return them."""
    lettered = [word for word in words if word.text[0].isalpha()]
    is_shouted = len(lettered) > 2 and all(word.text.isupper() for word in lettered)
    fixed = set()
    for word in words:
        if word.text != word.low and not is_shouted and (found := _capitalised_tag(word)):
            word.tag = found
            fixed.add(word)
    return fixed


def _capitalised_tag(word: Word) -> str:
    written = written_tag(word.text)
    if word.low in {"i", "ok"}:
        return ""
    if len(word.text) > 1 and word.text.isupper():  # SELECT, NATO
        is_stress = word.low in {"not", "n't"} or (word.before.tag == EDGE and word.after.tag in {EDGE, "."})
        return "" if is_stress and word.entry.known else "NN" if "common" in word.classes else "NNP"
    if "nationality" in word.classes:
        is_adjective = (
            word.after.tag in NOUNS and word.after.text.islower() and "time_adverb" not in word.after.classes
        )
        return "JJ" if is_adjective or word.previous().verb == "be" else "NNP"
    if word.before.tag in {EDGE, ".", ":"} or (word.quoted and word.before.tag in VERBS | {","}):
        return "NNP" if _is_initial_name(word, written) else ""
    if word.tag not in _OPEN and word.tag not in PROPER_NOUNS and word.low not in {"may", "will", "a"}:
        return ""
    return written if written in {"JJ", "NNPS"} and word.after.text.islower() else "NNP"


def _is_initial_name(word: Word, written: str) -> bool:
    if "name" in word.classes:
        return word.after.tag not in {"DT", "PRP", "PRP$"}
    if word.tag not in _OPEN:
        return False
    if not word.entry.known:
        return written in PROPER_NOUNS or (not written and word.tag == "NN" and "_" not in word.text)
    if written in PROPER_NOUNS and not written_tag(word.low):
        return not word.entry.verb
    in_name = word.after.text.istitle() and word.after.tag in NOUNS and not word.entry.verb
    return written in PROPER_NOUNS and in_name  # New York
