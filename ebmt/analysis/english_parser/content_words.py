"""Chooses among the noun, verb, adjective and adverb readings of a word."""

from ebmt.analysis.english_parser.context import Context, awaited_tags, is_likely_finite, verbs_ahead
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

_MODIFIERS = ADJECTIVES | {"PRP$", "POS", "WP$"}


def content_word_tag(word: Word, context: Context) -> str:
    return (word.entry.verb and _verb_tag(word, context)) or _other_tag(word, context)


def _first(word: Word, *tags: str) -> str:
    return next((tag for tag in tags if word.can_be(tag)), "")


def _has_object(word: Word) -> bool:
    after = word.after
    return after.tag in OBJECT_STARTS and "subject" not in after.classes and "time" not in after.after.classes


def _verb_tag(word: Word, context: Context) -> str:
    before = word.previous()
    if word.is_auxiliary and word.tag in FINITE:
        return _auxiliary_tag(word, before, context)
    if word.tag in ADVERBS | ADJECTIVES and word.after.tag in VERBS - {"VBG"} and word.can_be("RB"):
        return ""  # I still think so.
    if before.tag == "TO":
        return _first(word, "VB")
    if before.tag in VERBS:
        return _after_verb(word, before, context)
    if word.can_be("VBG"):
        return _gerund(word, context)
    if word.before.tag in _MODIFIERS or "article" in word.before.classes:
        return _after_modifier(word, context)
    if before.tag in BREAKS - {","} or before.tag == "UH" or (before.tag == "," and context.verb.tag == EDGE):
        return _at_start(word, context)
    if before.tag in {"CC", ","}:
        return _after_conjunction(word, before, context)
    if before.tag in NOMINALS or before.tag in {"DT", "WP", "WDT", "EX", "-RRB-"}:
        return _after_noun(word, before, context)
    if before.tag == "WRB" and word.tag in VERBS:  # Why not go?
        return _first(word, "VB", "VBN")
    if word.tag in VERBS and word.before.tag in ADVERBS and context.lacks_verb(word):
        return _finite(word, context)
    return ""


def _auxiliary_tag(word: Word, before: Word, context: Context) -> str:
    is_base = before.tag in {"TO", "MD", "UH"} or (before.verb == "do" and before.tag in FINITE)
    if word.can_be("VB") and (is_base or _is_bare_complement(before, context)):
        return "VB"
    if context.inverted and (tag := _first(word, *awaited_tags(context.inverted))):
        return tag
    if word.can_be("VB") and before.tag in BREAKS | {"CC"} and not context.is_question:
        return "VB" if before.tag != "CC" or context.verb.tag == "VB" else "VBP"
    return "VBN" if word.low == "had" and before.verb == "have" else word.tag


def _is_bare_complement(before: Word, context: Context) -> bool:
    """let me go"""
    is_object = before.tag in NOMINALS | {"DT"} and "subject" not in before.classes
    return is_object and context.verb.takes("object_bare") and not context.verb.takes("clause_first")


def _after_verb(word: Word, before: Word, context: Context) -> str:
    is_verb = word.tag in VERBS
    if before.tag == "MD" or (before.verb == "do" and (is_verb or word.before is not before)):
        is_subject = context.inverted is before and not is_verb  # Can dogs swim?
        return "" if is_subject else _first(word, "VB") or _late_finite(word, context)
    if before.verb == "have" and word.before.low == "better":
        return _first(word, "VB")
    if before.verb == "have" and word.can_be("VBN") and (is_verb or word.after.tag not in NOUNS):
        return "VBN"
    if word.can_be("VBG"):
        return _gerund(word, context)
    if word.can_be("VBN") and (before.takes("linking") or before.low == "'s"):
        is_state = "state" in word.classes or word.tag == "JJ" or "degree" in word.before.classes
        if is_state and word.after.low != "by" and not _has_object(word):
            return "JJ"
        return "VBN" if word.tag != "NN" or before.verb == "be" else ""
    if word.tag in {"VB", "VBP"} and before.takes("bare"):
        return "VB"
    return _late_finite(word, context)


def _late_finite(word: Word, context: Context) -> str:
    """What he said surprised me."""
    is_verb = word.tag in VERBS or _has_object(word)
    return _finite(word, context) if is_verb and context.lacks_verb(word) and context.has_subject else ""


def _gerund(word: Word, context: Context) -> str:
    before = word.before
    if _has_object(word) and before.tag not in ADJECTIVES and "article" not in before.classes:
        return "VBG"
    if word.tag == "JJ" or "degree" in before.classes or "state" in word.classes:
        return "JJ"
    if before.tag in _MODIFIERS or "article" in before.classes or before.low in {"this", "some", "any"}:
        if word.tag != "NN" and word.after.tag in NOUNS:
            return "VBG"
        return "VBG" if before.tag == "JJ" and context.verb.verb == "be" and word.tag == "VBG" else "NN"
    if word.tag == "NN" and not (word.previous().verb == "be" or word.previous().takes("gerund")):
        return "VBG" if context.inverted and before.tag == "PRP" else "NN"
    return "VBG"


def _after_modifier(word: Word, context: Context) -> str:
    """The rich grow richer."""
    if word.before.tag in ADJECTIVES and word.tag in VERBS and not _first(word, "NN", "NNS"):
        return "" if word.after.tag in NOUNS else _late_finite(word, context)
    if word.before.tag in ADJECTIVES and word.tag in FINITE and word.after.tag not in NOUNS:
        return _late_finite(word, context)
    return ""


def _at_start(word: Word, context: Context) -> str:
    after = word.after
    if word.can_be("VB"):
        if _has_object(word) or word.previous().low == "please" or word.low in {"be", "let"}:
            return "VB"
        if after.tag in FINITE or after.low == "of" or after.tag == ":" or "adjective_first" in word.classes:
            return ""
        if word.tag in VERBS:
            return "" if word.can_be("NN") and after.tag in NOUNS and _predicate_follows(after) else "VB"
        if (
            word.tag in ADVERBS
            or (word.tag == "JJ" and after.tag in NOUNS)
            or after.tag in {"CC", "VBN", ","}
        ):
            return ""
        is_command = after.tag not in NOUNS or "command" in word.entry.patterns
        return "VB" if is_command and after.tag != "VB" and not _predicate_follows(word) else ""
    if word.can_be("VBZ"):  # Sets the limit.
        is_verb = _has_object(word) or word.tag == "VBZ" or after.low == "whether"
        is_verb = is_verb or (after.tag in NOUNS | ADJECTIVES | {"VBG"} and not _predicate_follows(word))
        return "VBZ" if is_verb and after.tag not in FINITE else ""
    if word.tag in VERBS:
        return _first(word, "VBD", "VBN") if _has_object(word) or after.tag == "TO" else _first(word, "VBN")
    return ""


def _predicate_follows(word: Word) -> bool:
    return verbs_ahead(word) > 0 or word.after.tag == "VBN" or word.after.after.low in {"failed", "not"}


def _after_conjunction(word: Word, before: Word, context: Context) -> str:
    is_verb = word.tag in VERBS or _has_object(word)
    if before.before.tag in VERBS and before.tag == "CC" and word.can_be(before.before.tag):
        is_verb = is_verb or word.after.tag not in FINITE  # sing and dance
    if not is_verb or (word.after.tag in FINITE and word.after.is_auxiliary):
        return ""
    if before.before.tag in ADJECTIVES and (word.can_be("JJ") or "state" in word.classes):
        return "JJ"
    is_noun = before.before.tag in NOUNS and _first(word, "NN", "NNS") and word.after.tag in BREAKS | {"IN"}
    if is_noun and not word.can_be(context.verb.tag):
        return ""
    if before.tag == "," and word.can_be("VB") and not (context.owed and context.has_subject):
        return "VB"
    if context.verb.tag == "VBN" and context.finite.tag == "VBD" and _has_object(word):
        return _first(word, "VBD", "VBN", "VB")
    return _first(word, context.verb.tag, context.finite.tag, "VBD", "VBZ", "VB", "VBN")


def _finite(word: Word, context: Context) -> str:
    before = word.previous()
    if word.can_be("VBD") and word.can_be("VBP"):  # He put it down.
        is_singular = before.tag in {"NN", "NNP"} or before.low in {"he", "she", "it"}
        return "VBD" if is_singular or word.entry.lemmas["VBD"] == word.low or word.tag == "VBD" else "VBP"
    return _first(word, "VBD", "VBZ", "VBP")


def _after_noun(word: Word, before: Word, context: Context) -> str:
    if context.inverted and (tag := _after_inverted_subject(word, before, context.inverted)):
        return tag
    if "subject" in before.classes or before.low == "who":
        return _finite(word, context) or _first(word, "VBN")
    if _is_bare_complement(before, context) and not context.lacks_verb(word):
        is_verb = (
            word.tag in VERBS or _has_object(word) or (before.tag in {"PRP", "NNP"} and word.tag != "JJ")
        )
        if is_verb and (tag := _first(word, "VB", "VBN")):
            is_compound = before.tag in {"NN", "DT"} and context.verb.verb == "have" and word.can_be("NN")
            return "" if is_compound and not word.can_be("VBN") else tag
    tag = _finite(word, context)
    if tag and _agrees(tag, before) and _is_main_verb(word, before, context):
        return tag
    if word.tag in VERBS and word.can_be("VBN") and not (word.can_be("NN") and word.can_be("VB")):
        return "VBN"
    return "" if _first(word, "NN", "NNS", "JJ") else tag or _first(word, "VB")


def _after_inverted_subject(word: Word, before: Word, auxiliary: Word) -> str:
    tag = _first(word, *awaited_tags(auxiliary))
    if tag == "VBN":
        is_state = auxiliary.verb == "be" and ("state" in word.classes or word.tag == "JJ")
        return "JJ" if is_state else tag
    if not tag or before.tag == "PRP":
        return tag
    after = word.following()
    if word.tag not in VERBS and after.can_be("VB") and after.tag not in {"IN", "RB"}:
        return "" if after.tag in VERBS or before.tag != "NNP" else tag  # Does the bus stop work?
    return "" if before.tag == "DT" and word.tag not in VERBS and verbs_ahead(word) else tag


def _agrees(tag: str, subject: Word) -> bool:
    if tag == "VBZ":
        is_head = subject.before.tag not in {"IN"} and subject.before.before.tag != "IN"
        return not (subject.tag == "NNS" and is_head) and subject.low not in {"you", "these", "those", "some"}
    if tag == "VBP" and subject.tag in {"NN", "NNP"}:
        return bool({"CC", "IN"} & {subject.before.tag, subject.before.before.tag})
    return tag != "VBP" or (
        subject.low not in {"this", "it", "each", "every", "another", "one"}
        and (subject.low != "that" or subject.tag == "WDT")
    )


def _is_main_verb(word: Word, before: Word, context: Context) -> bool:
    after = word.after
    if before.tag in {"WDT", "WP"}:
        is_noun = word.tag in NOUNS and (after.is_auxiliary or "subject" in after.classes)
        return not is_noun and (before.low in {"that", "which"} or word.tag in VERBS or _has_object(word))
    if before.tag == "PRP" and "object" not in before.classes:
        is_object = before.before.tag in VERBS | {"IN"} and not before.before.takes("clause")
        if not is_object or "subordinator" in before.before.classes or "opener" in before.before.classes:
            return word.tag not in ADJECTIVES | ADVERBS or context.lacks_verb(word)
    if word.can_be("VBN") and (after.low == "by" and not word.takes("intransitive")):
        return False
    if context.lacks_verb(word):
        return word.tag in VERBS or _has_object(word) or _is_best_candidate(word, before)
    if word.tag == "VBD" and not word.can_be("VBN"):
        return True
    if _has_object(word) and "object" not in before.classes:
        return word.tag in VERBS or word.can_be("VBZ") or before.tag == "NNS"
    is_reported = context.verb.takes("clause") or (context.verb.verb == "be" and before.tag == "NNP")
    if word.tag in VERBS and (is_reported or _starts_clause(before)) and not verbs_ahead(word):
        return word.tag != "VBN" or word.after.tag not in {"IN"} or word.takes("intransitive")
    return word.tag == "VBZ" and before.tag == "NNP"


def _starts_clause(subject: Word) -> bool:
    """and the sun rose; before the rain stops"""
    for _ in range(4):
        if subject.tag in NOUN_STARTS:
            subject = subject.before
    return subject.tag in {"CC", ","} or "opener" in subject.classes


def _is_best_candidate(word: Word, before: Word) -> bool:
    """Whether a word that is more often a noun is the verb: `The bus stops here`."""
    after = word.after
    if after.low == "of" or after.tag in {"POS", "VBN", "VBD"} or is_likely_finite(after):
        return False
    if before.tag in {"DT", "CD"}:
        return word.can_be("VBZ") and before.low in {"this", "that", "one"}
    if after.tag in {EDGE, ":", "-LRB-"} or (after.is_placeholder and word.can_be("VBP")):
        return False
    if word.can_be("VBP") and before.tag != "NNS":
        return False
    return not (before.tag == "NN" and after.can_be("VBP") and after.tag in VERBS)


def _other_tag(word: Word, context: Context) -> str:
    tag = word.tag
    if tag in VERBS:
        return _verb_as_other(word)
    if tag in ADJECTIVES | ADVERBS:
        return _adjective_or_adverb(word, context)
    if tag == "NN" and word.can_be("JJ") and word.after.tag not in NOUNS:
        before = word.previous()
        is_predicate = before.verb == "be" and "mass" not in word.classes
        return "JJ" if is_predicate or "degree" in word.before.classes else tag
    return tag


def _verb_as_other(word: Word) -> str:
    if word.after.tag in NOUNS or word.previous().takes("linking"):
        return _first(word, "JJ", "NN", "NNS", "VBN") or word.tag
    is_determined = word.before.tag in _MODIFIERS or "article" in word.before.classes
    return _first(word, "NN", "NNS", "JJ", "VBN") or ("NN" if is_determined else word.tag)


def _adjective_or_adverb(word: Word, context: Context) -> str:
    before, after = word.before, word.after
    degree = word.tag[2:]
    is_determined = before.tag in _MODIFIERS or "article" in before.classes
    before_noun = after.tag in NOUNS | {"CD"} and "time_adverb" not in after.classes
    if word.tag in ADJECTIVES and word.can_be("NN") and is_determined and "nominal" in word.classes:
        return word.tag if before_noun or after.tag in ADJECTIVES else "NN"
    if "adjective_or_adverb" not in word.classes:
        is_head = is_determined and word.can_be("NN") and after.tag in BREAKS | FINITE | {"IN"} and not degree
        return "NN" if is_head and word.tag in ADJECTIVES and before.low != "the" else word.tag
    if is_determined or (before_noun and (word.tag in ADJECTIVES or before.tag == "IN")):
        return "JJ" + degree
    if after.tag in ADJECTIVES | ADVERBS | {"VBN"} and "degree" in word.classes:
        return "RB" + degree
    is_predicate = context.verb.takes("linking") and (word.previous() is context.verb or context.inverted)
    if (
        is_predicate
        and "mostly_adverb" not in word.classes
        and context.verb.verb not in {"go", "come", "turn"}
    ):
        return "JJ" + degree
    return "RB" + degree
