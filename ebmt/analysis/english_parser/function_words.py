"""Tags for the function words that have more than one."""

from collections.abc import Callable

from ebmt.analysis.english_parser.context import Context, clause_follows, is_likely_finite, verbs_ahead
from ebmt.analysis.english_parser.lexicon import particles, verb_prepositions
from ebmt.analysis.english_parser.words import (
    ADJECTIVES,
    ADVERBS,
    BREAKS,
    EDGE,
    FINITE,
    NOMINALS,
    NOUN_STARTS,
    NOUNS,
    OBJECT_STARTS,
    VERBS,
    Word,
)


def _that(word: Word, context: Context) -> str:
    before, after = word.before, word.after
    after_noun = before.tag in NOUNS or before.low in {"all", "those", "one"}
    if word.following().tag in VERBS - {"VBG"} and not (after.can_be("NN") and not after_noun):
        return "WDT" if after_noun else "DT"  # the dog that barks; that is true
    if before.tag in BREAKS - {","} or before.tag == "CC" or context.inverted is before:
        return "IN" if "subject" in after.classes else "DT"
    if before.tag == "IN" and before.low not in {"so", "except"}:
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
    """told Tom that; such a good book that; said to Mary that"""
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


def _to(word: Word, context: Context) -> str:
    before, verb = word.before, word.after
    if verb.tag in ADVERBS and not verb.can_be("VB"):
        verb = word.following()
    if verb.tag in BREAKS:  # I don't want to.
        return "TO" if before.takes("infinitive") or before.low in {"not", "able"} else "IN"
    if not verb.can_be("VB") or verb.tag == "NNP":
        return "IN"
    if "destination" in verb.classes:  # go to work; want to work
        is_motion = "to" in verb_prepositions(context.verb.verb) or (
            before.tag in NOUNS and before.low == "way"
        )
        return "IN" if is_motion and verb.after.tag not in OBJECT_STARTS | {"RB"} else "TO"
    if verb.tag in VERBS or verb.after.tag in OBJECT_STARTS or before.takes("infinitive"):
        return "TO"
    is_governed = "to" in verb_prepositions(context.verb.verb) or before.before.low == "from"
    return "IN" if is_governed or (verb.tag == "JJ" and verb.after.tag == "NNS") else "TO"


def _her(word: Word, context: Context) -> str:
    after = word.after
    if "degree" in after.classes and after.after.tag in ADJECTIVES:
        after = after.after
    if after.tag in ADJECTIVES:
        return (
            "PRP$" if _is_nounlike(after.after) or after.after.tag == "JJ" or after.low == "best" else "PRP"
        )
    if word.before.takes("object_bare") and after.tag == "VB":
        return "PRP"
    if "time_adverb" in after.classes or (after.tag == "VBG" and not _is_nounlike(after.after)):
        return "PRP"
    is_owned = after.low in {"back", "home"} and (word.before.tag == "IN")
    return "PRP$" if _is_nounlike(after) or is_owned or after.tag in {"VBG", "VBN"} else "PRP"


def _is_nounlike(word: Word) -> bool:
    if "time_adverb" in word.classes:
        return False
    return word.tag in NOUNS or (word.tag in VERBS and (word.can_be("NN") or word.can_be("NNS")))


def _his(word: Word, context: Context) -> str:
    return "PRP" if word.after.tag in BREAKS or word.after.low == "is" else "PRP$"


def _like(word: Word, context: Context) -> str:
    before = word.previous()
    if before.tag in {"MD", "TO"} or (before.verb == "do" and word.before.low in {"not", "n't"}):
        return "VB"
    if context.inverted and context.inverted.verb != "be" and before.tag in NOMINALS:
        return "VB"
    if context.inverted:
        return "IN"
    is_subject = "subject" in before.classes or (before.low in {"you", "who"} and before.before.tag != "IN")
    is_plural = before.tag == "NNS" or before.low in {"us", "them"} or before.before.tag == "CC"
    return "VBP" if is_subject or (is_plural and context.lacks_verb(word)) else "IN"


def _there(word: Word, context: Context) -> str:
    after = word.following()
    if after.tag == "MD" or after.verb in {"be", "seem", "appear", "exist", "remain"} or after.low == "'s":
        return "RB" if word.before.tag == "IN" and word.before.low == "over" else "EX"
    if after.verb in {"have", "use"} or (context.inverted and context.inverted is word.previous()):
        return "EX"
    return "EX" if word.previous().verb == "be" and word.previous().previous().tag == "," else "RB"


def _preposition_or_particle(word: Word, context: Context) -> str:
    before, after = word.before, word.after
    has_object = after.tag in NOUN_STARTS | {"VBG", "WP", "WDT"} or _is_nounlike(after)
    has_object = has_object and not _is_time_adverbial(after)
    if word.low in particles(context.verb.verb) or (word.low in {"up", "out", "off", "down"}):
        if word.low == "out" and after.low == "of":
            return "IN"
        if before is context.verb:
            is_path = has_object and word.low not in particles(before.verb)
            return "IN" if is_path and before.takes("intransitive") else "RP"
        if not has_object and context.verb.tag != EDGE and before.tag in NOMINALS | {"DT"}:
            return "RP"  # put it on
    if has_object or "adverbial" not in word.classes:
        return "IN"
    return "RB"


def _is_time_adverbial(word: Word) -> bool:
    return "time_adverb" in word.classes or (
        word.low in {"every", "last", "next"} and "time" in word.after.classes
    )


def _about(word: Word, context: Context) -> str:
    after = word.after
    if after.tag in {"CD", "$"} or after.low == "half":
        return "IN" if word.low in verb_prepositions(word.before.verb) else "RB"
    if word.low == "about" and after.tag == "TO":
        return "JJ"
    return _preposition_or_particle(word, context)


def _as(word: Word, context: Context) -> str:
    after = word.after
    if after.tag in ADJECTIVES | ADVERBS or after.low in {"much", "many"}:
        other = after
        for _ in range(5):
            other = other.after
            if other.low == "as":
                return "RB"
        if after.low in {"well", "much"}:
            return "RB"
    return "IN"


def _so(word: Word, context: Context) -> str:
    is_purpose = word.after.low in {"that", "as"} or (
        word.before.tag not in BREAKS | {"CC"} and clause_follows(word)
    )
    return "IN" if is_purpose and word.after.tag not in ADVERBS | ADJECTIVES else "RB"


def _once(word: Word, context: Context) -> str:
    return "IN" if word.after.tag == "PRP" and word.before.tag in BREAKS else "RB"


def _quantity(word: Word, context: Context) -> str:
    """more money, but: more slowly; I like it more"""
    degree = word.entry.usual[2:]
    after = word.after
    if after.tag in ADVERBS - {"RB"} or after.tag == "JJR":
        return "RB" + degree
    if degree and after.tag in {"JJ", "RB", "VBN"} and "place" not in after.classes:
        is_quantity = after.after.tag == "NNS" and word.before.tag in BREAKS
        return ("JJ" if is_quantity else "RB") + degree
    if after.tag in NOUN_STARTS - OBJECT_STARTS or _is_nounlike(after) or after.low == "of":
        return "JJ" + degree
    if word.before.tag == "IN" or (after.low == "than" and after.after.tag == "CD"):
        return "JJ" + degree
    is_object = word.previous() is context.verb and not context.verb.takes("intransitive")
    return ("JJ" if is_object and word.before.low != "very" else "RB") + degree


def _predeterminer(word: Word, context: Context) -> str:
    after = word.after
    if after.tag in {"DT", "PRP$"} and (word.low in {"all", "both"} or "article" in after.classes):
        return "PDT"
    if word.low == "all" and (after.low in {"right", "over", "alone", "around"} or word.before.low == "at"):
        return "RB"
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
    if word.after.tag in BREAKS:
        return "UH"
    return "RB" if word.after.low in {"longer", "sooner", "matter"} else "DT"


def _one(word: Word, context: Context) -> str:
    before, after = word.before, word.after
    if (after.tag in NOUNS | ADJECTIVES and before.tag not in ADJECTIVES) or after.low == "of":
        return "NN" if before.low == "no" else "CD"
    if before.tag in ADJECTIVES | {"DT", "WDT"}:
        return "NN"
    return "PRP" if after.tag in FINITE else "CD"


def _what(word: Word, context: Context) -> str:
    return "WDT" if word.after.tag in NOUNS else "WP"


def _interjection(word: Word, context: Context) -> str:
    is_alone = word.before.tag in BREAKS | {"UH"} and word.after.tag in BREAKS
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
    return "RB" if word.before.tag in ADJECTIVES | ADVERBS - {"RB"} or word.before.can_be("JJ") else "JJ"


def _but(word: Word, context: Context) -> str:
    return "IN" if word.before.low in {"nothing", "anything"} and not clause_follows(word) else "CC"


RULES: dict[str, Callable[[Word, Context], str]] = {
    "that": _that,
    "'s": _apostrophe_s,
    "'d": _apostrophe_d,
    "to": _to,
    "her": _her,
    "his": _his,
    "like": _like,
    "there": _there,
    "as": _as,
    "so": _so,
    "once": _once,
    "no": _no,
    "one": _one,
    "what": _what,
    "please": _please,
    "enough": _enough,
    "but": _but,
    **dict.fromkeys(("about", "around"), _about),
    **dict.fromkeys(("more", "most", "less", "much"), _quantity),
    **dict.fromkeys(("all", "both", "such", "half", "quite"), _predeterminer),
    **dict.fromkeys(("either", "neither"), _correlative),
    **dict.fromkeys(("well", "ok", "okay"), _interjection),
    **dict.fromkeys(("will", "can", "might"), _modal),
    **dict.fromkeys(("back", "home"), _back),
}


def function_word_tag(word: Word, context: Context) -> str:
    """The word's tag, or nothing if no rule here speaks of it."""
    if rule := RULES.get(word.low):
        return rule(word, context)
    if word.tag == "IN" and ("adverbial" in word.classes or word.low in particles(context.verb.verb)):
        return _preposition_or_particle(word, context)
    return ""
