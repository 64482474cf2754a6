"""Chunks base noun phrases: a head noun with the determiners and modifiers before it."""

from ebmt.analysis.english.parser.tagged_word import (
    ADJECTIVES,
    ADVERBS,
    BREAKS,
    NOUNS,
    PROPER_NOUNS,
    VERBS,
    Word,
)

_DETERMINERS = {"PDT": "predet", "DT": "det", "WDT": "det", "WP": "det", "PRP$": "poss", "WP$": "poss"}
_HEADS = NOUNS | {"CD"}
_PARTICIPLES = {"VBN", "VBG"}
_LONGEST = 24


def modifies(word: Word, after: Word) -> bool:
    """Whether an adverb of degree belongs to the next word."""
    if after.tag not in ADJECTIVES | ADVERBS or "negation" in after.classes or after.phrase:
        return False
    if word.tag == "WRB":
        return word.low in {"how", "however"}
    if word.tag not in ADVERBS:
        return False
    if "degree" in word.classes:
        return word.low != "so" or word.before.tag not in BREAKS or "time_adverb" not in after.classes
    if "comparative_degree" in word.classes and (after.tag in {"JJR", "RBR"} or "contrast" in after.classes):
        return True
    if f"before_{word.low}" in after.classes:  # right now; over there
        return True
    return word.low.endswith("ly") and after.tag in ADJECTIVES and "sentence_adverb" not in word.classes


def adjective_head(word: Word) -> Word:
    """The adjective or adverb that a series of degree words leads to: `larger` in `very much larger`."""
    for _ in range(4):
        if modifies(word, word.after):
            word = word.after
    return word


def noun_chunk(first: Word) -> tuple[Word, Word] | None:
    """Attach the words of the noun phrase that begins here, and return its head and its last word."""
    if first.tag == "PRP":
        return first, first
    span = _span(first)
    if not span:
        return None
    head = _attach(span)
    last = span[-1]
    while last.after.tag == "POS":  # my brother's wife
        last = last.after
        last.attach(head, "case")
        span = _span(last.after) if last.after.tag not in _DETERMINERS else []
        if span:
            owned = _attach(span)
            head.attach(owned, "poss")
            head, last = owned, span[-1]
    return head, last


def _span(first: Word) -> list[Word]:
    words = _determiners(first)
    determiners = len(words)
    if words and _stands_alone(words[-1]):
        return words
    word = words[-1].after if words else first
    end = 0
    while len(words) < _LONGEST and _belongs(word, words, is_headed=end > 0 and end == len(words)):
        words.append(word)
        if word.tag in _HEADS or (word.low == "%"):
            end = len(words)
        word = word.after
    if end:
        return words[:end]
    return _headless(words, determiners)


def _determiners(word: Word) -> list[Word]:
    words = []
    if _focuses(word):
        words.append(word)
        word = word.after
    if word.tag == "PDT" or (word.low == "what" and word.after.low in {"a", "an"}):
        words.append(word)
        word = word.after
    if word.tag in _DETERMINERS:
        words.append(word)
    return words


def _focuses(word: Word) -> bool:
    """Whether the word is a focus adverb before an article: `only a child`, `even the teacher`."""
    is_focus = word.low in {"only", "just", "even"} and word.tag == "RB" and word.before.low != "not"
    return is_focus and "article" in word.after.classes


def _stands_alone(determiner: Word) -> bool:
    after = determiner.after
    if determiner.tag == "WP":
        return determiner.low != "what" or after.tag != "JJ"
    if determiner.tag == "WDT":
        is_relative = determiner.before.tag == "IN" and determiner.before.before.tag in NOUNS | {","}
        return determiner.low == "that" or is_relative or after.tag in PROPER_NOUNS
    if "article" in determiner.classes or determiner.tag != "DT":
        return False
    if "time_adverb" in after.classes or (after.tag in _PARTICIPLES and after.after.tag not in NOUNS):
        return True
    is_asked = determiner.before.verb == "be" and determiner.before.before.tag in BREAKS
    return is_asked and after.tag in NOUNS and after.after.text == "?"  # Is this water?


def _headless(words: list[Word], determiners: int) -> list[Word]:
    """The words that make a noun phrase without a noun: `the rich`, `a few`, `how many`, `more`."""
    adjectives = [index for index, word in enumerate(words) if word.tag in ADJECTIVES]
    if not adjectives:
        return words[:determiners]
    head = words[adjectives[0]]
    is_determined = determiners and ("article" in words[determiners - 1].classes or words[0].tag == "PRP$")
    if is_determined or ("quantity" in head.classes and not (determiners and words[0].tag == "WP")):
        return words[: adjectives[0] + 1]
    return words[:determiners]


def _belongs(word: Word, words: list[Word], is_headed: bool) -> bool:
    tag, before, after = word.tag, word.before, word.after
    if word.phrase and not _is_quantifier(word):
        return False
    if is_headed:
        return _extends(word, words)
    if tag in _HEADS or tag == "$":
        return not (words and before.tag in ADJECTIVES and _follows_predicate(word, words))
    if tag in ADJECTIVES:
        return not (words and word.low in {"last", "next"} and words[0].tag in ADJECTIVES | ADVERBS)
    if _is_quantifier(word):
        return True
    if tag in _PARTICIPLES:
        return after.tag in NOUNS | ADJECTIVES if words else _opens_noun_phrase(word)
    if tag == "WRB":
        return not words and after.low in {"many", "much"} and after.tag == "JJ"
    if tag in ADVERBS:
        return modifies(word, after) or (bool(words) and after.tag in ADJECTIVES | _PARTICIPLES)
    is_listed = bool(words) and before.tag in ADJECTIVES and after.tag in ADJECTIVES
    return is_listed and (tag == "CC" or (tag == "," and words[0].tag in _DETERMINERS))


def _opens_noun_phrase(participle: Word) -> bool:
    """Whether it modifies the next noun instead of governing it: ate boiled eggs; missing value."""
    before, after = participle.previous(), participle.after
    if (
        before.tag not in VERBS | BREAKS | {"IN", "POS", "CC"}
        or after.tag not in NOUNS
        or after.is_placeholder
    ):
        return False
    if participle.tag == "VBN":
        return before.tag != "CC" or before.before.tag not in VERBS
    wants_object = before.tag in VERBS and not (before.takes("gerund") or before.takes("intransitive"))
    return wants_object or before.tag == "POS" or "attributive" in participle.classes


def _follows_predicate(word: Word, words: list[Word]) -> bool:
    """Whether a noun ends an adjective's phrase instead: busy today; sure Tom knows; awake 24 hours."""
    if "time_adverb" in word.classes:
        return True
    if words[0].tag not in ADJECTIVES | ADVERBS:
        return False
    is_subject = word.tag == "NNP" and "clause_adjective" in word.before.classes
    is_duration = word.tag == "CD" and word.before.tag == "JJ" and words[0].before.takes("linking")
    return is_subject or is_duration or "indefinite" in word.classes


def _is_quantifier(word: Word) -> bool:
    """Whether the word modifies a following number: `about ten`, `more than ten`, `at least ten`."""
    after = word.after
    if word.low == "than":
        return word.before.low in {"more", "less", "fewer"} and after.tag in {"CD", "$"}
    if word.low == "least":
        return word.before.low == "at" and after.tag in {"CD", "$"}
    if word.low == "at":
        return after.low in {"least", "most"} and after.after.tag in {"CD", "$"}
    return "approximator" in word.classes and word.tag == "RB" and after.tag in {"CD", "$"}


def _extends(word: Word, words: list[Word]) -> bool:
    """Whether a word goes on with a phrase that could have ended before it."""
    before, after = word.before, word.after
    if word.touches_previous and (word.tag in _HEADS or (word.text in "/." and after.touches_previous)):
        return word.tag in _HEADS or after.tag in _HEADS  # 0xFF; input/output
    if "time_adverb" in word.classes or "indefinite" in word.classes | before.classes:
        return False
    if word.quoted or ("time_adverb" in before.classes and "time" not in word.classes):
        return False
    if word.tag in NOUNS:
        return _is_compounded(word, words[0])
    if before.tag == "CD":
        if word.tag in ADJECTIVES | _PARTICIPLES:
            return after.tag in NOUNS | ADJECTIVES and word.low not in {"last", "next"}
        is_range = word.low in {"or", "to"} and after.tag == "CD" and after.after.tag in NOUNS
        return word.tag == "CD" or is_range
    if word.tag not in ADJECTIVES or after.tag not in NOUNS or word.classes & {"quantity", "time_determiner"}:
        return False
    # a shared memory temporary file, but: gave Tom good advice; Is the room big enough?
    verb = words[0].before
    may_end = verb.is_auxiliary or verb.takes("two_objects") or verb.takes("object_adjective")
    return before.tag in {"NN", "NNP"} and not may_end and "time_adverb" not in after.classes


def _is_compounded(noun: Word, first: Word) -> bool:
    before = noun.before
    if noun.is_placeholder:
        return noun.after.tag in NOUNS and not noun.after.quoted and not noun.after.is_placeholder
    if before.tag in PROPER_NOUNS and noun.tag not in PROPER_NOUNS:  # gave Tom money
        return not (first.tag in PROPER_NOUNS and first.before.takes("two_objects") and before.text.istitle())
    if noun.tag in PROPER_NOUNS and before.tag in {"NN", "NNS"} and noun.text.istitle():
        return before.text.istitle()  # my friend Tom
    if before.tag != "NNS" or "plural_modifier" in before.classes:
        return True
    return noun.after.tag not in VERBS and not first.before.takes("two_objects")


def _attach(span: list[Word]) -> Word:
    head = span[-1]
    if len(span) > 1 and head.tag in ADJECTIVES and span[0].tag == "WRB":
        span[0].attach(head, "advmod")
        return head
    for index, word in enumerate(span[:-1]):
        if not word.relation and word.tag not in {",", "SYM", "."}:
            word.attach(*_modified(word, span[index + 1 :], span))
    return head


def _modified(word: Word, rest: list[Word], span: list[Word]) -> tuple[Word, str]:
    head, after, tag = rest[-1], rest[0], word.tag
    if word.low == "a" and after.low in {"few", "hundred", "thousand", "million"} and after is not head:
        return after, "quantmod"
    if tag in _DETERMINERS:
        return head, _DETERMINERS[tag]
    if word.low == "at":
        return after, "advmod"
    if after.low == "than" and after is not head:
        return rest[1], "amod"
    if _is_quantifier(word) or (word.before.low == "at" and word.low in {"least", "most"}):
        return after, "quantmod" if word.tag == "IN" else "advmod"
    if tag == "$":
        return head, "nmod"
    if tag == "CD" and after.low == "to":  # 18 to 22 hours
        after.attach(rest[1], "quantmod")
        return rest[1], "quantmod"
    if tag in {"CC", "IN"} and word is not span[0] and after is not head:  # black and white film
        first = word.before
        after.attach(first, "conj")
        return first, "cc"
    if tag == "CD" or (word.low == "few" and word.before.low == "a"):
        return (after, "compound") if after.tag == "CD" else (after if after.text == "%" else head, "nummod")
    if tag in ADVERBS or tag == "WRB":
        return head if _focuses(word) else after, "advmod"
    if tag in NOUNS:
        return after if after.tag in NOUNS else head, "compound"
    return head, "amod"
