"""Chooses among the noun, adjective and adverb readings of a word that is not a verb here."""

from ebmt.analysis.english.parser.context import Context
from ebmt.analysis.english.parser.tagged_word import ADJECTIVES, ADVERBS, BREAKS, FINITE, NOUNS, VERBS, Word

_MODIFIERS = ADJECTIVES | {"PRP$", "POS", "WP$"}


def is_determined(word: Word) -> bool:
    """Whether the word follows an article, an adjective or a possessive."""
    return word.before.tag in _MODIFIERS or "article" in word.before.classes


def is_nounlike(word: Word) -> bool:
    """Whether a word still to be tagged could head a noun phrase."""
    if "time_adverb" in word.classes:
        return False
    return word.tag in NOUNS or (word.tag in VERBS and bool(word.first_of("NNS", "NN")))


def other_tag(word: Word, context: Context) -> str:
    """The tag of an open-class word that is not a verb here."""
    if word.tag in VERBS:
        return _usually_verb(word)
    if word.tag == "JJ" and _is_noun(word, context):
        return "NN"
    if word.tag in ADJECTIVES | ADVERBS and "adjective_or_adverb" in word.classes:
        degree = word.tag[2:] or ("R" if word.low.endswith("er") and word.low != "later" else "")  # longer
        return ("JJ" if _is_adjective(word, context) else "RB") + degree
    if word.tag == "RB" and word.can_be("NN") and "article" in word.before.classes:  # the outside
        return "RB" if word.after.tag in ADJECTIVES | ADVERBS | {"VBN"} else "NN"
    if word.tag == "NN" and word.can_be("JJ") and _noun_is_adjective(word):
        return "JJ"
    return word.tag


def _noun_is_adjective(word: Word) -> bool:
    """Whether a word that is usually a noun is an adjective here: `very patient`, `is kind to me`."""
    before = word.before
    if ("degree" in before.classes and before.tag == "RB") or (
        before.tag == "CC" and before.before.tag == "JJ"
    ):
        return True
    is_linked = word.previous().takes("linking") and "mass" not in word.classes
    if "adjectival" in word.classes:
        return is_linked or _precedes_noun(word)
    return is_linked and word.after.tag in BREAKS


def _usually_verb(word: Word) -> str:
    if "state" in word.classes:
        return "JJ"
    if word.after.tag not in NOUNS and not word.previous().takes("linking"):
        return word.first_of("NNS", "NN", "JJ", "VBN") or ("NN" if is_determined(word) else word.tag)
    if word.tag in {"VBN", "VBD"} and word.can_be("VBN"):  # boiled eggs
        return word.first_of("JJ", "VBN")
    is_coined_noun = word.tag == "VB" and word.after.tag in NOUNS and not word.after.is_placeholder
    return word.first_of("JJ", "NNS", "NN", "VBN") or ("NN" if is_coined_noun else word.tag)


def _precedes_noun(word: Word) -> bool:
    after = word.after
    if after.tag in VERBS and is_determined(word):  # a long walk
        return not after.is_auxiliary and (after.can_be("NN") or after.tag == "VBG")
    return after.tag in NOUNS | {"CD"} and "time_adverb" not in after.classes


def _is_noun(word: Word, context: Context) -> bool:
    """Whether a word that is usually an adjective heads a noun phrase: a bad cold; my birthday present."""
    before, after = word.before, word.after
    if word.text[0].isdigit():  # June 18th
        return before.tag == "NNP"
    if not word.can_be("NN") or _precedes_noun(word) or after.tag in ADJECTIVES | {"CC", "VBN"}:
        return False
    is_nominal = "nominal" in word.classes
    if before.tag in NOUNS:
        is_complement = (
            context.verb.takes("object_adjective")
            or context.inverted
            or (context.verb.verb == "be" and before.tag == "NNS")
        )
        return after.tag in FINITE or (
            is_nominal and not is_complement and "indefinite" not in before.classes
        )
    if before.tag == "IN" or before.low in {"this", "that"}:
        return is_nominal and not context.inverted
    return is_determined(word) and (
        is_nominal or (before.low != "the" and after.tag in BREAKS | FINITE | {"IN"})
    )


def _is_adjective(word: Word, context: Context) -> bool:
    before, after = word.before, word.after
    if "degree" in word.classes and after.tag in ADJECTIVES | ADVERBS | {"VBN"}:
        return False  # a very good car
    if is_determined(word) and not (before.low == "the" and after.tag == "PRP"):
        return before.tag not in ADJECTIVES or after.tag in NOUNS | ADJECTIVES
    if _precedes_noun(word):
        return "mostly_adverb" not in word.classes or (before.tag == "IN" and after.tag != "CD")
    if "mostly_adverb" in word.classes:
        return False
    if before.low == "how":  # How high is it?
        return after.verb == "be" and after.after.after.tag not in {"VBG", "VBN"}
    verb = context.verb
    if before.low in {"bit", "little"}:  # is a bit loud
        return verb.takes("linking")
    is_predicate = verb.takes("linking") and (word.previous() is verb or context.inverted is verb)
    return is_predicate and verb.verb not in {"go", "come", "turn", "stay"}
