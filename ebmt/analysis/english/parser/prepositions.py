"""Tags for the words that may be prepositions, particles, adverbs or conjunctions."""

from collections.abc import Callable

from ebmt.analysis.english.parser.context import Context, clause_follows
from ebmt.analysis.english.parser.lexicon import particles, verb_prepositions
from ebmt.analysis.english.parser.modifiers import is_nounlike
from ebmt.analysis.english.parser.tagged_word import (
    ADJECTIVES,
    ADVERBS,
    BREAKS,
    EDGE,
    NOMINALS,
    NOUN_STARTS,
    NOUNS,
    OBJECT_STARTS,
    VERBS,
    Word,
)


def _to(word: Word, context: Context) -> str:
    before, verb = word.before, word.after
    if verb.tag in ADVERBS and not verb.can_be("VB"):
        verb = word.following()
    if verb.tag in BREAKS:  # I don't want to.
        is_expected = before.takes("infinitive") or before.before.takes("subject_infinitive")
        return "TO" if is_expected or before.low in {"not", "able"} else "IN"
    if verb.tag in {"NNP", "PRP", "IN"} and verb.low != "like":
        return "IN"
    if not verb.can_be("VB") or "seldom_verb" in verb.classes:
        is_coined = (
            before.takes("infinitive") and not verb.entry.known and verb.tag == "NN"
        )  # failed to fsync
        return "TO" if is_coined else "IN"
    return "TO" if _is_infinitive(verb, before, context) else "IN"


def _is_infinitive(verb: Word, before: Word, context: Context) -> bool:
    """Whether a word that can be a verb is one after `to`. `before` precedes the `to`."""
    after = verb.after
    is_governed = "to" in verb_prepositions(context.verb.verb) or before.before.low == "from"
    if "destination" in verb.classes:  # go to work; want to work
        is_motion = (is_governed and before.low != "going") or before.low == "way"
        return not is_motion or (after.tag in OBJECT_STARTS and not _is_time_adverbial(after))
    if verb.tag in VERBS or after.tag in OBJECT_STARTS or (before.takes("infinitive") and before.low != "go"):
        return True
    if verb.tag == "JJ":  # to clean water
        return after.tag != "NNS" and not (is_governed and after.tag in NOUNS)
    if after.tag == "CD" or (after.is_placeholder and is_governed):  # to page 50
        return False
    return not is_governed or after.tag in NOUN_STARTS or context.verb.verb in {"go", "come"}


def _like(word: Word, context: Context) -> str:
    before = word.previous()
    if before.tag in {"MD", "TO"} or (before.verb == "do" and before.after.low in {"not", "n't"}):
        return "VB"
    if context.inverted and context.inverted.verb != "be" and before.tag in NOMINALS:
        return "VB"
    if context.inverted:
        return "IN"
    is_subject = "subject" in before.classes or (before.low in {"you", "who"} and before.before.tag != "IN")
    is_plural = before.tag == "NNS" or before.low in {"us", "them"} or before.before.tag == "CC"
    return "VBP" if is_subject or (is_plural and context.lacks_verb(word)) else "IN"


def _preposition_or_particle(word: Word, context: Context) -> str:
    before, after, verb = word.before, word.after, context.verb
    has_object = (
        after.tag in NOUN_STARTS | {"VBG", "WP", "WDT"} or is_nounlike(after) or after.low == "whether"
    )
    has_object = has_object and not (_is_time_adverbial(after) and word.low not in {"since", "before"})
    has_object = has_object and not (
        after.low in {"more", "less"} and after.after.tag in BREAKS and before is verb
    )
    is_listed = word.low in particles(verb.verb)
    if (word.low == "out" and after.low == "of") or ("opener" in word.classes and clause_follows(word)):
        return "IN"
    if word.low == "over" and after.tag in {"CD", "$"} and (before.tag == "IN" or before.is_auxiliary):
        return "RB"
    if (is_listed or "particle" in word.classes) and verb.verb != "be":
        if before is verb:  # ran up the hill, but: looked up the word
            is_path = (
                has_object and verb.takes("intransitive") and not (is_listed and "particle" in word.classes)
            )
            return "IN" if is_path else "RP"
        if "particle" in word.classes and after.tag in ADJECTIVES and after.after.tag in BREAKS:
            return "RP"  # turn it down low
        if not has_object and verb.tag != EDGE and before.tag in NOMINALS | {"DT"}:
            return "RP"  # put it on
    return "IN" if has_object or "adverbial" not in word.classes else "RB"


def _is_time_adverbial(word: Word) -> bool:
    return "time_adverb" in word.classes or (
        word.low in {"every", "last", "next"} and "time" in word.after.classes
    )


def _about(word: Word, context: Context) -> str:
    after = word.after
    if after.tag in {"CD", "$"} or after.low == "half":
        return "IN" if word.low in verb_prepositions(word.before.verb) else "RB"
    if word.low == "about" and after.tag == "TO" and word.before.tag != "IN":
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
    return "IN" if word.before.tag in BREAKS and word.after.tag != "IN" and clause_follows(word) else "RB"


def _while(word: Word, context: Context) -> str:
    return (
        "NN"
        if word.before.low in {"little", "long", "short", "the"} and word.before.before.tag != "RB"
        else "IN"
    )


def _adverb_or_particle(word: Word, context: Context) -> str:
    return "RP" if word.low in particles(context.verb.verb) and word.before is context.verb else "RB"


def _but(word: Word, context: Context) -> str:
    return "IN" if word.before.low in {"nothing", "anything"} and word.after.tag != "PRP" else "CC"


_RULES: dict[str, Callable[[Word, Context], str]] = {
    "to": _to,
    "like": _like,
    "as": _as,
    "so": _so,
    "once": _once,
    "but": _but,
    "while": _while,
    "away": _adverb_or_particle,
    "about": _about,
    "around": _about,
}


def preposition_tag(word: Word, context: Context) -> str:
    """The word's tag, or an empty string if this module has no rule for the word."""
    if rule := _RULES.get(word.low):
        return rule(word, context)
    if word.tag == "IN" and ("adverbial" in word.classes or word.low in particles(context.verb.verb)):
        return _preposition_or_particle(word, context)
    return ""
