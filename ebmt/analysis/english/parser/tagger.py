"""A rule-based part-of-speech tagger: each word gets its commonest tag, which context then corrects."""

from itertools import pairwise

from ebmt.analysis.english.parser.content_words import content_word_tag
from ebmt.analysis.english.parser.context import Context
from ebmt.analysis.english.parser.function_words import function_word_tag
from ebmt.analysis.english.parser.lexicon import fixed_phrases, written_tag
from ebmt.analysis.english.parser.prepositions import preposition_tag
from ebmt.analysis.english.parser.tagged_word import (
    ADJECTIVES,
    ADVERBS,
    EDGE,
    NOUNS,
    OBJECT_STARTS,
    PROPER_NOUNS,
    QUOTES,
    VERBS,
    Word,
)
from ebmt.text.literals import is_figure, is_identifier

_OPEN = (NOUNS - PROPER_NOUNS) | (VERBS - {"MD"}) | ADJECTIVES | ADVERBS


def tag(tokens: list[tuple[str, int]]) -> list[Word]:
    """Tag a sentence from left to right. Each token is its text and the offset of its first character."""
    words = [Word(text, start, index) for index, (text, start) in enumerate(tokens)]
    _tag_quotes(words)
    edge = Word("", 0, -1)
    spoken = [word for word in words if word.tag not in QUOTES]
    for left, right in pairwise([edge, *spoken, edge]):
        left.after, right.before = right, left
    edge.before = edge.after = edge
    fixed = _tag_names(spoken) | _tag_mentions(words) | _tag_fixed_phrases(spoken)
    context = Context(edge, spoken)
    for word in spoken:
        if _is_coined_verb(word, context):
            word.tag = "VB"
        elif word not in fixed:
            found = function_word_tag(word, context) or preposition_tag(word, context)
            word.tag = found or (content_word_tag(word, context) if word.tag in _OPEN else word.tag)
        context.note(word)
    return words


def _is_coined_verb(word: Word, context: Context) -> bool:
    """Whether a noun stands where only a verb can: `could not fsync`, `cannot PREPARE`."""
    is_negated = word.before.low in {"not", "n't"} and word.before.before.tag == "MD"
    return is_negated and word.tag in NOUNS and not context.is_question and not word.after.is_auxiliary


def _tag_mentions(words: list[Word]) -> set[Word]:
    """Tag as a noun each word that is alone in quotation marks, and return them: `the "match" option`."""
    mentions = {
        word
        for word, after in pairwise(words)
        if word.quoted and after.tag == "''" and word.tag not in QUOTES | PROPER_NOUNS | {"UH", "CD"}
    }
    for word in mentions:
        word.tag = "NN"
    return mentions


def _tag_fixed_phrases(words: list[Word]) -> set[Word]:
    fixed: set[Word] = set()
    for first, second in pairwise(words):
        phrase = fixed_phrases().get((first.low, second.low))
        if phrase and first not in fixed and not _runs_on(first, second):
            first.tag, second.tag = phrase.tags
            first.phrase = phrase.relations
            fixed |= {first, second}
    return fixed


def _runs_on(first: Word, second: Word) -> bool:
    """Whether the words only look like a phrase: at all times; had better luck; due to arrive."""
    after = second.after
    if second.low in {"all", "better", "long"} and first.low != "'d":
        is_command = second.low == "better" and "command" in after.entry.patterns
        return after.tag in NOUNS | {"DT", "PRP$"} and "time_adverb" not in after.classes and not is_command
    if first.low == "thank":
        return first.before.tag != EDGE and first.before.tag != ","
    return first.low == "due" and (after.tag == "VB" or first.previous().verb == "be")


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
        found = "CD" if is_figure(word.text) else "NNP" if is_identifier(word.text) else ""
        if found or (word.text != word.low and not is_shouted and (found := _capitalised_tag(word))):
            word.tag = found
            fixed.add(word)
    return fixed


def _capitalised_tag(word: Word) -> str:
    written = written_tag(word.text)
    if word.low in {"i", "ok"}:
        return ""
    if "common" in word.classes:  # TV, CDs
        return "NNS" if word.text.endswith("s") else "NN"
    if len(word.text) > 1 and word.text.isupper():  # SELECT, NATO
        is_stress = word.low in {"not", "n't"} or (word.before.tag == EDGE and word.after.tag in {EDGE, "."})
        return "" if is_stress and word.entry.known else "NNP"
    if "nationality" in word.classes:
        return _nationality_tag(word)
    if word.before.tag in {EDGE, ".", ":"} or (word.quoted and word.before.tag in VERBS | {","}):
        return "NNP" if _is_initial_name(word, written) else ""
    is_function_word = word.is_auxiliary or word.tag not in _OPEN | PROPER_NOUNS
    if is_function_word and word.low not in {"may", "will", "a"}:
        return ""
    if word.tag in {"VBN", "VBD"} and word.before.tag in VERBS and word.low.endswith("ed"):
        return ""  # Getting Started
    if written == "JJ" and word.after.text.islower():
        return written
    return "NNPS" if written in {"NNPS", "NNS"} else "NNP"


def _nationality_tag(word: Word) -> str:
    after = word.after
    if word.tag == "NNS":
        return "NNPS"
    is_attribute = (
        after.tag in NOUNS | ADJECTIVES and after.text.islower() and "time_adverb" not in after.classes
    )
    if is_attribute or word.previous().verb == "be":
        return "JJ"
    return "NNPS" if word.before.low == "the" else "NNP"


def _is_initial_name(word: Word, written: str) -> bool:
    if "name" in word.classes:
        return word.after.tag not in {"DT", "PRP", "PRP$"}
    if word.tag not in _OPEN:
        return False
    if "product" in word.classes:  # Windows does not start, but Windows were broken
        is_plural = word.tag == "NNS" and word.after.tag not in {"NN", "NNS", "NNP", "CD", "VBZ", "MD", EDGE}
        is_order = bool(word.entry.verb) and (
            word.after.tag in OBJECT_STARTS or word.after.tag in {"IN", "TO", "RP"}
        )
        return word.after.low == "was" or not (is_plural or is_order)
    if not word.entry.known:
        is_command = word.after.tag in OBJECT_STARTS and word.after.low != "no"  # Reindex the table.
        is_name = not is_command and word.tag in {"NN", "JJ"} and word.text.isalpha()
        return written in PROPER_NOUNS or (is_name and written in {"", "NN"})
    if written in PROPER_NOUNS and not written_tag(word.low):
        return not word.entry.verb or word.following().tag in {"VBZ", "VBD", "POS", "MD"}
    in_name = word.after.text.istitle() and word.after.tag in NOUNS and not word.entry.verb
    return written in PROPER_NOUNS and in_name  # New York
