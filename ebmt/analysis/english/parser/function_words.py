"""Tagging rules for ambiguous determiners, pronouns and clitics, such as `that`, `her` and `'s`."""

from collections.abc import Callable

from ebmt.analysis.english.parser.context import Context, clause_follows, is_likely_finite, verbs_ahead
from ebmt.analysis.english.parser.modifiers import is_nounlike
from ebmt.analysis.english.parser.tagged_word import (
    ADJECTIVES,
    ADVERBS,
    BREAKS,
    FINITE,
    NOUN_STARTS,
    NOUNS,
    OBJECT_STARTS,
    VERBS,
    Word,
)


def _that(word: Word, context: Context) -> str:
    before, after = word.before, word.after
    after_noun = before.tag in NOUNS or before.low in {"all", "those", "one"}
    if word.following().tag in VERBS - {"VBG"} and (after_noun or not after.can_be("NN")):
        return "WDT" if after_noun else "DT"  # the dog that barks; that is true
    if before.tag in BREAKS - {","} or before.tag == "CC" or context.inverted is before:
        return "IN" if "subject" in after.classes else "DT"
    if before.tag in {"IN", "WP", "WRB"} and before.low not in {"so", "except"}:
        return "DT"
    if after.tag in BREAKS or after.tag in {"CC", "TO", "WRB"}:
        return "DT"
    if after.tag in ADJECTIVES | ADVERBS and after.after.tag in BREAKS:
        return "RB" if "degree_that" not in after.classes and after.tag in ADJECTIVES else "DT"
    is_clause = after.tag in OBJECT_STARTS | {"NNP", "EX", "NNS"} or "subordinator" in after.classes
    if not (is_clause or (clause_follows(word) and before.tag != "," and not context.lacks_verb(word))):
        return "IN" if before.takes("clause") and verbs_ahead(word) else "DT"
    if after_noun and "clause_noun" not in before.classes and not _expects_that(word, context):
        return "WDT"  # the book that I read
    return "IN"


def _expects_that(word: Word, context: Context) -> bool:
    """Whether earlier words make `that` a conjunction and not a relative: `told Tom that`, `such a book that`."""
    if context.verb.takes("object_clause") or word.before.tag == "NNP":
        return True
    for _ in range(6):
        word = word.before
        if word.low in {"so", "such"}:
            return True
    return False


def _apostrophe_s(word: Word, context: Context) -> str:
    before, after = word.before, word.after
    if before.low == "let":
        return "PRP"
    if before.tag not in NOUNS and before.tag != "CD" and before.low not in {"one", "other", "else"}:
        return "VBZ"
    if after.tag in OBJECT_STARTS | {"IN", "TO"} or after.low in {"not", "been", "got", "going"}:
        return "VBZ" if context.lacks_verb(word) else "POS"
    is_predicate = after.tag in ADVERBS | {"VBG", "VBN"} or (
        after.tag == "JJ" and after.after.tag not in NOUNS
    )
    return "VBZ" if is_predicate and context.lacks_verb(word) else "POS"


def _apostrophe_d(word: Word, context: Context) -> str:
    verb = word.following()
    is_perfect = verb.can_be("VBN") and not verb.can_be("VB")
    return "VBD" if is_perfect or word.after.low == "better" else "MD"


def _her(word: Word, context: Context) -> str:
    after = word.after
    if "degree" in after.classes and after.after.tag in ADJECTIVES:
        after = after.after
    if after.tag in ADJECTIVES:
        return "PRP$" if is_nounlike(after.after) or after.after.tag == "JJ" or after.low == "best" else "PRP"
    if word.before.takes("object_bare") and after.tag == "VB":
        return "PRP"
    if "time_adverb" in after.classes or (after.tag == "VBG" and not is_nounlike(after.after)):
        return "PRP"
    is_owned = after.low in {"back", "home"} and (word.before.tag == "IN")
    return "PRP$" if is_nounlike(after) or is_owned or after.tag in {"VBG", "VBN"} else "PRP"


def _his(word: Word, context: Context) -> str:
    return "PRP" if word.after.tag in BREAKS or word.after.low == "is" else "PRP$"


def _there(word: Word, context: Context) -> str:
    after = word.following()
    if word.before.takes("intransitive"):  # the man standing there is
        return "RB"
    if after.tag == "MD" or after.verb in {"be", "seem", "appear", "exist", "remain"} or after.low == "'s":
        return "RB" if word.before.tag == "IN" and word.before.low == "over" else "EX"
    if after.verb in {"have", "use"} or (context.inverted and context.inverted is word.previous()):
        return "EX"
    return "EX" if word.previous().verb == "be" and word.previous().previous().tag == "," else "RB"


def _quantity(word: Word, context: Context) -> str:
    """Tag `more`, `most`, `less` or `much` as an adjective (`more money`) or an adverb (`more slowly`)."""
    degree = word.entry.usual[2:]
    after = word.after
    if after.tag in ADVERBS - {"RB"} or after.tag == "JJR":
        return "RB" + degree
    if degree and after.tag in {"JJ", "RB", "VBN"} and "place" not in after.classes:
        is_quantity = after.after.tag == "NNS" and word.before.tag in BREAKS
        return ("JJ" if is_quantity else "RB") + degree
    is_counted = after.tag in NOUN_STARTS - OBJECT_STARTS and (after.tag != "JJ" or after.after.tag in NOUNS)
    if (is_counted and "time_adverb" not in after.classes) or is_nounlike(after) or after.low == "of":
        return "JJ" + degree
    if word.before.tag == "IN" or (after.low == "than" and after.after.tag == "CD"):
        return "JJ" + degree
    if word.before.low == "how":
        return "JJ"
    if after.tag == "CC" and after.after.low == word.low and after.after.after.tag not in NOUNS:
        return "RB" + degree  # more and more slowly
    if after.tag in {"JJ", "VBN"} and after.after.tag not in NOUNS:
        return "RB" + degree
    is_object = word.previous() is context.verb and not context.verb.takes("intransitive")
    is_object = is_object and "adverbial" not in word.before.classes  # play outside more
    return ("JJ" if is_object and word.before.low != "very" else "RB") + degree


def _predeterminer(word: Word, context: Context) -> str:
    after = word.after
    if word.low == "all" and after.low == "that" and after.after.tag not in NOUNS:
        return "DT"  # all that I know
    if after.tag in {"DT", "PRP$"} and (word.low in {"all", "both"} or "article" in after.classes):
        return "PDT"
    if word.low == "all" and after.low in {"right", "over", "alone", "around", "too"}:
        return "RB"
    is_floating = word.before.is_auxiliary and not context.inverted and after.after.tag not in NOUNS
    if word.low in {"all", "both"} and is_floating and after.tag in {"VB", "VBN", "VBG", "JJ"}:
        return "RB"  # They were all killed.
    return _correlative(word, context) if word.low == "both" else word.tag


def _correlative(word: Word, context: Context) -> str:
    if word.low == "either" and word.after.tag in BREAKS:
        return "RB"
    other = word
    for _ in range(6):
        other = other.after
        if other.tag == "CC" and word.after.low != "of":
            return "CC"
        if other.tag in BREAKS or (is_likely_finite(other) and word.low == "both"):
            break
    return "DT"


def _no(word: Word, context: Context) -> str:
    if word.before.tag == "NNP" and word.after.tag == "NNP" and not word.before.is_placeholder:
        return "NNP"  # Minamoto no Yoritomo
    if word.after.tag in BREAKS:
        return "UH"
    return "RB" if word.after.tag in {"JJR", "RBR"} and word.after.after.tag not in NOUNS else "DT"


def _one(word: Word, context: Context) -> str:
    before, after = word.before, word.after
    if (after.tag in NOUNS | ADJECTIVES and before.tag not in ADJECTIVES) or after.low == "of":
        return "CD"
    is_modified = before.tag in ADJECTIVES or (before.tag == "VBN" and "article" in before.before.classes)
    if is_modified or before.tag in {"DT", "WDT"}:  # a new one
        return "NN"
    return "PRP" if after.tag in FINITE and after.low != "'s" else "CD"


def _what(word: Word, context: Context) -> str:
    """Tag `what` as a determiner (`what color it is`) or a pronoun (`what others say`)."""
    noun = word.after
    is_subject = noun.after.tag in VERBS and not noun.after.is_auxiliary and not context.is_question
    is_own = noun.tag == "NNP" or "indefinite" in noun.classes
    return "WDT" if noun.tag in NOUNS and not is_subject and not is_own else "WP"


def _interjection(word: Word, context: Context) -> str:
    is_alone = word.before.tag in BREAKS | {"UH"} and word.after.tag in BREAKS
    if word.low == "well" and not is_alone:
        return "NN" if "article" in word.before.classes and word.after.tag != "VBN" else "RB"
    return "UH" if is_alone else word.tag


def _please(word: Word, context: Context) -> str:
    return "VB" if word.before.tag == "TO" or word.before.low == "cannot" else "UH"


def _modal(word: Word, context: Context) -> str:
    before = word.before
    is_noun = before.tag in {"PRP$", "POS"} or "article" in before.classes
    return "NN" if is_noun or (before.tag in {"JJ", "IN"} and word.after.tag in BREAKS | {"IN"}) else "MD"


def _back(word: Word, context: Context) -> str:
    if word.before.tag in {"PRP$", "POS"} or "article" in word.before.classes:
        return "JJ" if word.low != "home" and word.after.tag in NOUNS else "NN"
    if word.before.tag in {"TO", "MD"} and word.after.tag in OBJECT_STARTS | {"IN"}:
        return "VB"
    is_noun = (
        word.before.tag in ADJECTIVES | {"IN"} or word.before.verb == "leave" or word.after.tag in FINITE
    )
    return "NN" if word.low == "home" and is_noun else "RB"


def _enough(word: Word, context: Context) -> str:
    return "RB" if word.before.tag in ADJECTIVES | ADVERBS and word.after.tag not in NOUNS else "JJ"


def _any(word: Word, context: Context) -> str:
    """Tag `any` as an adverb before a comparative (`any better`), and otherwise as a determiner."""
    return "RB" if word.after.tag in {"JJR", "RBR"} and word.after.after.tag not in NOUNS else "DT"


_RULES: dict[str, Callable[[Word, Context], str]] = {
    "that": _that,
    "'s": _apostrophe_s,
    "'d": _apostrophe_d,
    "her": _her,
    "his": _his,
    "there": _there,
    "no": _no,
    "one": _one,
    "what": _what,
    "please": _please,
    "enough": _enough,
    "any": _any,
    **dict.fromkeys(("more", "most", "less", "much"), _quantity),
    **dict.fromkeys(("all", "both", "such", "half", "quite"), _predeterminer),
    **dict.fromkeys(("either", "neither"), _correlative),
    **dict.fromkeys(("well", "ok", "okay", "sorry"), _interjection),
    **dict.fromkeys(("will", "can", "might"), _modal),
    **dict.fromkeys(("back", "home"), _back),
}


def function_word_tag(word: Word, context: Context) -> str:
    """The word's tag, or an empty string if this module has no rule for the word."""
    rule = _RULES.get(word.low)
    return rule(word, context) if rule else ""
