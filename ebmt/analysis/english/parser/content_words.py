"""Decides whether a content word is a verb here, and in which form."""

from ebmt.analysis.english.parser.context import Context, awaited_tags, is_likely_finite, verbs_ahead
from ebmt.analysis.english.parser.lexicon import particles
from ebmt.analysis.english.parser.modifiers import is_determined, other_tag
from ebmt.analysis.english.parser.tagged_word import (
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
from ebmt.text.protection import is_mask_token


def content_word_tag(word: Word, context: Context) -> str:
    """The tag of an open-class word in its context.

    The rules below return a tag, or an empty string if the word is not a verb here.
    """
    may_be_verb = word.entry.verb and "seldom_verb" not in word.classes
    return (may_be_verb and _verb_tag(word, context)) or other_tag(word, context)


def _has_object(word: Word) -> bool:
    after = word.after
    if after.tag not in OBJECT_STARTS or "subject" in after.classes:
        return False
    if "time_determiner" in after.classes and "time" in after.after.classes:
        return False
    if after.low == "that":  # books that sell
        return after.after.tag in BREAKS | {"NN"}
    return after.low != "you" or after.after.tag not in VERBS or word.tag in VERBS


def _is_graded(word: Word) -> bool:
    before = word.before
    is_adverb = before.tag in ADVERBS or before.tag == "WRB"
    return is_adverb and "degree" in before.classes and "sentence_adverb" not in before.classes


def _verb_tag(word: Word, context: Context) -> str:
    before = word.previous()
    if word.low == "be":
        return "VB"
    if word.low == "am" and word.before.tag == "CD":
        return "NN"
    if word.is_auxiliary and word.tag in FINITE:
        return _auxiliary_tag(word, before, context)
    if word.tag in ADVERBS | {"JJR", "JJS"} and word.before.tag != "TO":
        return ""  # Do you still love her?
    if word.tag in ADJECTIVES and word.after.tag in VERBS - {"VBG"} and word.can_be("RB"):
        return ""  # We first met here.
    if before.tag == "TO":
        return word.first_of("VB")
    if _is_graded(word) and (word.can_be("JJ") or "state" in word.classes) and not _has_object(word):
        return "JJ" if word.tag in VERBS and word.after.low != "by" else ""  # however tired
    if before.low == "but" and before.before.low == "nothing" and context.verb.verb == "do":
        return word.first_of("VB")
    if word.before.low == "not" and before.tag not in VERBS and not context.inverted and word.can_be("VBN"):
        return "VBN"  # file not found
    if before.tag in VERBS:
        return _after_verb(word, before, context)
    if word.can_be("VBG"):
        return _gerund(word, context)
    if is_determined(word):
        return _after_modifier(word, context)
    is_opening = before.tag == "," and (context.verb.tag == EDGE or context.awaits_main_clause or word.quoted)
    is_opening |= word.before.low == "so" and word.can_be("VB") and _has_object(word)
    if before.tag in BREAKS - {",", "-RRB-"} or before.tag == "UH" or is_opening:
        return _at_start(word, context)
    if before.tag in {"CC", ","}:
        return _after_conjunction(word, before, context)
    if before.tag in NOMINALS or before.tag in {"DT", "WP", "WDT", "EX", "-RRB-"}:
        return _after_noun(word, before, context)
    if before.tag == "WRB" and word.tag in VERBS:  # Why not go?
        return word.first_of("VB", "VBN")
    if before.tag == "RP" or (word.before.tag in ADVERBS and before.tag != "IN"):
        return _late_finite(word, context)
    return ""


def _auxiliary_tag(word: Word, before: Word, context: Context) -> str:
    is_base = before.tag in {"TO", "MD", "UH"} or (before.verb == "do" and before.tag in FINITE)
    if word.can_be("VB") and (is_base or _is_bare_complement(before, context)):
        return "VB"
    if context.inverted and (tag := word.first_of(*awaited_tags(context.inverted))):
        return tag
    if word.can_be("VB") and before.tag in BREAKS - {"-RRB-"} | {"CC"} and not context.is_question:
        return "VB" if before.tag != "CC" or context.verb.tag == "VB" else "VBP"
    return "VBN" if word.low == "had" and before.verb == "have" else word.tag


def _is_bare_complement(before: Word, context: Context) -> bool:
    """Whether `before` is the object of a verb that takes a bare infinitive after it: `let me go`."""
    is_object = before.tag in NOMINALS | {"DT"} and "subject" not in before.classes
    return is_object and context.verb.takes("object_bare")


def _after_verb(word: Word, before: Word, context: Context) -> str:
    is_verb = word.tag in VERBS
    is_supported = is_verb or word.before is not before or _has_object(word) or word.after.tag == "PRP"
    if before.tag == "MD" or (before.verb == "do" and is_supported):
        is_subject = context.inverted is before and not is_verb  # Can dogs swim?
        return "" if is_subject else word.first_of("VB") or _late_finite(word, context)
    if before.verb == "have" and before.after.low == "better":
        return word.first_of("VB")
    if before.verb == "have" and word.can_be("VBN") and (is_verb or word.after.tag not in NOUNS):
        return "VBN"
    if word.can_be("VBG"):
        return _gerund(word, context)
    if word.can_be("VBN") and (before.takes("linking") or before.low == "'s"):
        is_state = "state" in word.classes or word.tag == "JJ" or "degree" in word.before.classes
        if is_state and word.after.low != "by" and not _has_object(word):
            return "JJ"
        return "VBN" if word.tag != "NN" or before.verb in {"be", "get"} else ""
    takes_bare = before.takes("bare") or (before.low == "is" and before.before.verb == "do")
    if takes_bare and word.can_be("VB") and (word.tag in {"VB", "VBP"} or _has_object(word)):
        return "VB"  # go get it; all you have to do is wait
    return _late_finite(word, context)


def _late_finite(word: Word, context: Context) -> str:
    """The finite tag of a verb that is parted from its subject, or empty: `What he said surprised me`."""
    is_verb = word.tag in VERBS or _has_object(word)
    return _finite(word) if is_verb and context.lacks_verb(word) and context.has_subject else ""


def _gerund(word: Word, context: Context) -> str:
    before, after = word.before, word.after
    if _has_object(word) and before.tag not in ADJECTIVES and "article" not in before.classes:
        return "VBG"
    if word.tag == "JJ" or _is_graded(word) or "state" in word.classes:
        return "JJ"
    if is_determined(word) or before.low in {"this", "that", "some", "any"}:
        if word.tag != "NN" and after.tag in NOUNS and "purpose" not in word.classes:
            return "VBG"
        is_verb = before.tag in ADJECTIVES and context.verb.verb == "be" and word.tag == "VBG"
        return "VBG" if is_verb or (after.tag in {"RP", "RB"} and word.tag == "VBG") else "NN"
    if word.tag != "NN":
        return "NN" if before.tag == "NN" and after.tag in FINITE | {EDGE} and not context.inverted else "VBG"
    if word.previous().verb == "be" or word.previous().takes("gerund"):
        return "NN" if "time" in word.classes else "VBG"
    if before.tag == EDGE and after.tag == "NNS" and after.after.tag == "VBZ":
        return "VBG"  # Reading books is fun.
    has_object = after.tag in NOUN_STARTS and before.tag not in NOUNS and not verbs_ahead(word)
    return (
        "VBG"
        if (has_object and "time" not in word.classes) or (context.inverted and before.tag == "PRP")
        else "NN"
    )


def _after_modifier(word: Word, context: Context) -> str:
    """The tag of a finite verb whose subject is an adjective, or empty: `The rich grow richer`."""
    if word.before.tag in ADJECTIVES and word.tag in VERBS and not word.first_of("NN", "NNS"):
        return "" if word.after.tag in NOUNS else _late_finite(word, context)
    if word.before.tag in ADJECTIVES and word.tag in FINITE and word.after.tag not in NOUNS:
        return _late_finite(word, context)
    return ""


def _at_start(word: Word, context: Context) -> str:
    if word.can_be("VB"):
        return "VB" if _is_command(word) else ""
    after = word.after
    if word.can_be("VBZ"):  # Sets the limit.
        if _has_object(word) or after.low in {"whether", "how"}:
            return "VBZ"
        is_likely = (word.tag == "VBZ" and word.entry.known) or "command" in word.entry.patterns
        has_object = after.tag in NOUN_STARTS | {"VBG"} and not _predicate_follows(word)
        return "VBZ" if is_likely and (has_object or not word.can_be("NNS")) else ""
    if word.tag in VERBS:
        is_reporting = "speech" in word.entry.patterns and word.before.tag == "."  # "Why?" asked Tom.
        is_past = (
            is_reporting
            or _has_object(word)
            or after.tag == "TO"
            or word.low == "got"
            or not word.can_be("VBN")
        )
        return word.first_of("VBD", "VBN") if is_past else "VBN"
    return ""


def _is_command(word: Word) -> bool:
    after = word.after
    if _has_object(word) or word.previous().low == "please" or word.low == "let":
        return True
    is_label = "command" in word.entry.patterns and (
        is_mask_token(after.text) or after.text.istitle()
    )  # Open File
    if after.low == "sure" or (is_label and not _predicate_follows(word)):
        return True
    if after.tag in FINITE or after.low == "of" or after.tag == ":" or "adjective_first" in word.classes:
        return False
    if word.tag in VERBS:
        return not (word.can_be("NN") and after.tag in NOUNS | ADJECTIVES and _predicate_follows(after))
    if (word.tag == "JJ" and after.tag in NOUNS) or after.tag in {"CC", "VB", "VBN", ",", EDGE}:
        return False
    is_likely = after.tag not in NOUNS | ADJECTIVES or "command" in word.entry.patterns
    return is_likely and not _predicate_follows(word)


def _predicate_follows(word: Word) -> bool:
    is_reported = word.after.after.low in {"failed", "not"} or "outcome" in word.after.classes
    return verbs_ahead(word) > 0 or word.after.tag == "VBN" or is_reported


def _after_conjunction(word: Word, before: Word, context: Context) -> str:
    is_verb = word.tag in VERBS or _has_object(word)
    if before.before.tag in VERBS | {"RP"} and word.can_be(context.verb.tag):
        is_verb = is_verb or not verbs_ahead(word)  # sing and dance
    elif before.tag == "CC" and word.can_be(context.verb.tag) and word.after.tag in {"IN", "RB"}:
        is_verb = is_verb or word.after.low in particles(word.entry.verb) or word.can_be("VBD")
    if not is_verb or (word.after.tag in FINITE and word.after.is_auxiliary):
        return ""
    if before.before.tag in ADJECTIVES and (word.can_be("JJ") or "state" in word.classes):
        return "JJ"
    is_noun = before.before.tag in NOUNS and word.first_of("NN", "NNS") and word.after.tag in BREAKS | {"IN"}
    if is_noun and not word.can_be(context.verb.tag):
        return ""
    if before.tag == "," and word.can_be("VB") and not (context.owed and context.has_subject):
        return "VB"
    if context.verb.tag == "VBN" and context.finite.tag == "VBD" and _has_object(word):
        return word.first_of("VBD", "VBN", "VB")
    return word.first_of(context.verb.tag, context.finite.tag, "VBD", "VBZ", "VB", "VBN")


def _finite(word: Word) -> str:
    before = word.previous()
    if word.can_be("VBD") and word.can_be("VBP"):  # He put it down.
        is_singular = before.tag in {"NN", "NNP"} or before.low in {"he", "she", "it"}
        return "VBD" if is_singular or word.entry.lemmas["VBD"] == word.low or word.tag == "VBD" else "VBP"
    return word.first_of("VBD", "VBZ", "VBP")


def _after_noun(word: Word, before: Word, context: Context) -> str:
    if context.inverted and (tag := _after_inverted_subject(word, before, context.inverted)):
        return tag
    if "subject" in before.classes or before.low == "who":
        return _finite(word) or word.first_of("VBN")
    if _is_bare_complement(before, context) and _is_caused(word, before, context):
        return word.first_of("VB", "VBN")
    if word.can_be("VBN") and _reports_status(word, before, context):
        return "VBN"
    tag = _finite(word)
    if tag and _agrees(tag, before) and _is_main_verb(word, before, context):
        return tag
    if word.tag in VERBS and word.can_be("VBN") and not (word.can_be("NN") and word.can_be("VB")):
        return "VBN"  # a book written in English
    if word.first_of("NN", "NNS", "JJ"):
        return ""
    is_coined_noun = word.can_be("VB") and before.tag == "NN" and not _has_object(word)  # transaction commit
    return "NN" if is_coined_noun else tag or word.first_of("VB")


def _is_caused(word: Word, before: Word, context: Context) -> bool:
    """Whether the word is a verb after an object: `made Tom laugh`, `had my hair cut`, not `had a tennis match`."""
    if not word.first_of("VB", "VBN") or context.lacks_verb(word):
        return False
    if context.verb.verb == "have" and before.tag != "PRP" and word.can_be("NN") and not word.can_be("VBN"):
        return _has_object(word)
    is_person = before.tag == "PRP" or (before.tag == "NNP" and before.before is context.verb)
    return word.tag in VERBS or _has_object(word) or (is_person and word.tag != "JJ")


def _reports_status(word: Word, subject: Word, context: Context) -> bool:
    """Whether the word is the passive of a terse message, which has no auxiliary: `permission denied`."""
    has_object = word.after.tag in NOUN_STARTS - {"JJR"} or word.after.low == "that"
    is_status = "status" in word.entry.patterns and not word.can_be("VB")
    is_bare = subject.before.tag in {EDGE, "CD"} or subject.before.is_placeholder  # 3 files deleted.
    is_terse = is_bare and subject.tag in {"NN", "NNS"} and word.after.tag == "." and not word.takes("event")
    is_message = context.is_fragment or (is_terse and word.entry.verb != "return")
    return is_message and is_status and subject.tag in NOUNS and not has_object


def _after_inverted_subject(word: Word, before: Word, auxiliary: Word) -> str:
    tag = word.first_of(*awaited_tags(auxiliary))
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
    if tag == "VBP" and subject.tag in {"NN", "NNP"} and "invariable" not in subject.classes:
        return bool({"CC", "IN"} & {subject.before.tag, subject.before.before.tag})
    return tag != "VBP" or (
        subject.low not in {"this", "it", "each", "every", "another", "one"}
        and (subject.low != "that" or subject.tag == "WDT")
    )


def _is_main_verb(word: Word, before: Word, context: Context) -> bool:
    after = word.after
    if before.tag in {"WDT", "WP"}:
        is_noun = word.can_be("NN") and (
            after.is_auxiliary or after.tag == "TO" or "subject" in after.classes
        )
        is_noun = is_noun and before.before.tag not in NOUNS and not word.can_be("VBD")
        return not is_noun and (before.before.tag in NOUNS | {","} or word.tag in VERBS or _has_object(word))
    if before.tag == "PRP" and "object" not in before.classes:
        is_object = before.before.tag in VERBS | {"IN"} and not before.before.takes("clause")
        if not is_object or before.before.low == "that" or {"subordinator", "opener"} & before.before.classes:
            return word.tag not in ADJECTIVES | ADVERBS or context.lacks_verb(word)
    if word.can_be("VBN") and (after.low == "by" and not word.takes("intransitive")):
        return False
    if context.lacks_verb(word):
        return (
            (word.tag in VERBS and word.entry.known) or _has_object(word) or _is_best_candidate(word, before)
        )
    if word.tag == "VBD" and not word.can_be("VBN"):
        return True
    if _has_object(word) and "object" not in before.classes:
        return word.tag in VERBS or word.can_be("VBZ") or before.tag == "NNS"
    is_reported = context.verb.takes("clause") or (context.verb.verb == "be" and before.tag == "NNP")
    if word.tag in VERBS and (is_reported or _starts_clause(before)) and not verbs_ahead(word):
        return word.tag != "VBN" or word.after.tag not in {"IN"} or word.takes("intransitive")
    return word.tag == "VBZ" and before.tag == "NNP"


def _starts_clause(subject: Word) -> bool:
    """Whether the noun phrase follows a conjunction or a comma: `and the sun rose`, `before the rain stops`."""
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
    if word.can_be("VBP") and before.tag not in {"NNS", "NNPS"}:
        return False
    if (
        word.can_be("VBZ")
        and before.before.tag == EDGE
        and not before.text[0].isupper()
        and after.tag == "IN"
    ):
        return False  # default privileges on tables
    return not (before.tag == "NN" and after.can_be("VBP") and after.tag in VERBS)
