"""The base noun phrase: a head noun and what stands before it."""

from ebmt.analysis.english_parser.words import (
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
    if after.tag not in ADJECTIVES | ADVERBS or "negation" in after.classes:
        return False
    if word.tag == "WRB":
        return word.low in {"how", "however"}
    if word.tag not in ADVERBS:
        return False
    if "degree" in word.classes:
        return word.low != "so" or word.before.tag not in BREAKS or "time_adverb" not in after.classes
    if "comparative_degree" in word.classes and after.tag in {"JJR", "RBR"}:
        return True
    if f"before_{word.low}" in after.classes:  # right now; over there
        return True
    return word.low.endswith("ly") and after.tag in ADJECTIVES and "sentence_adverb" not in word.classes


def adjective_head(word: Word) -> Word:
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
    if word.tag == "PDT" or (word.low == "what" and word.after.low in {"a", "an"}):
        words.append(word)
        word = word.after
    if word.tag in _DETERMINERS:
        words.append(word)
    return words


def _stands_alone(determiner: Word) -> bool:
    after = determiner.after
    if determiner.tag == "WP":
        return determiner.low != "what" or after.tag != "JJ"
    if determiner.tag == "WDT":
        return determiner.low == "that" or after.tag in PROPER_NOUNS
    if "article" in determiner.classes or determiner.tag != "DT":
        return False
    if "time_adverb" in after.classes or (after.tag in _PARTICIPLES and after.after.tag not in NOUNS):
        return True
    is_asked = determiner.before.verb == "be" and determiner.before.before.tag in BREAKS
    return is_asked and after.tag in NOUNS and after.after.text == "?"  # Is this water?


def _headless(words: list[Word], determiners: int) -> list[Word]:
    """the rich; a few; how many; more"""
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
    if is_headed:
        return _extends(word, words)
    if tag in _HEADS or tag == "$":
        return not (words and before.tag in ADJECTIVES and _starts_time(word, words))
    if tag in ADJECTIVES:
        return not (words and word.low in {"last", "next"} and words[0].tag in ADJECTIVES | ADVERBS)
    if _is_quantifier(word):
        return True
    if tag in _PARTICIPLES:
        if words:
            return after.tag in NOUNS | ADJECTIVES
        is_modifier = (
            before.tag in VERBS | BREAKS | {"IN", "POS"} and after.tag in NOUNS and not after.is_placeholder
        )
        return is_modifier and (tag == "VBN" or before.tag == "POS" or "attributive" in word.classes)
    if tag == "WRB":
        return not words and after.low in {"many", "much"} and after.tag == "JJ"
    if tag in ADVERBS:
        return modifies(word, after) or (bool(words) and after.tag in ADJECTIVES | _PARTICIPLES)
    is_listed = bool(words) and before.tag in ADJECTIVES and after.tag in ADJECTIVES
    return is_listed and (tag == "CC" or (tag == "," and words[0].tag in _DETERMINERS))


def _starts_time(word: Word, words: list[Word]) -> bool:
    """busy today"""
    return "time_adverb" in word.classes or ("indefinite" in word.classes and len(words) == 1)


def _is_quantifier(word: Word) -> bool:
    """about ten; more than ten; at least ten"""
    after = word.after
    if word.low == "than":
        return word.before.low in {"more", "less", "fewer"} and after.tag in {"CD", "$"}
    if word.low == "at":
        return after.low in {"least", "most"} and after.after.tag in {"CD", "$"}
    return "approximator" in word.classes and word.tag == "RB" and after.tag in {"CD", "$"}


def _extends(word: Word, words: list[Word]) -> bool:
    """Whether a word goes on with a phrase that could have ended before it."""
    before = word.before
    if "time_adverb" in word.classes or "indefinite" in word.classes or "indefinite" in before.classes:
        return False
    if word.quoted or ("time_adverb" in before.classes and "time" not in word.classes):
        return False
    if word.tag in NOUNS:
        if word.is_placeholder:
            return False
        if before.tag in PROPER_NOUNS and word.tag not in PROPER_NOUNS:  # gave Tom money
            return not (
                words[0].tag in PROPER_NOUNS
                and words[0].before.takes("two_objects")
                and before.text.istitle()
            )
        if word.tag in PROPER_NOUNS and before.tag in {"NN", "NNS"} and word.text.istitle():
            return False  # my friend Tom
        return before.tag != "NNS" or word.after.tag not in VERBS or "plural_modifier" in before.classes
    if before.tag == "CD":
        if word.tag in ADJECTIVES | _PARTICIPLES:
            return word.after.tag in NOUNS | ADJECTIVES and word.low not in {"last", "next"}
        is_range = word.low in {"or", "to"} and word.after.tag == "CD" and word.after.after.tag in NOUNS
        return word.tag == "CD" or is_range
    if word.tag in ADJECTIVES and word.after.tag in NOUNS and word.low not in {"last", "next"}:
        is_object = words[0].before.tag in VERBS and before.text.istitle()  # a WAL logical slot
        return (
            before.tag in {"NN", "NNP"}
            and not is_object
            and "time_adverb" not in word.after.classes
            and not words[0].before.is_auxiliary
        )
    return False


def _attach(span: list[Word]) -> Word:
    head = span[-1]
    if len(span) > 1 and head.tag in ADJECTIVES and span[0].tag == "WRB":
        span[0].attach(head, "advmod")
        return head
    for index, word in enumerate(span[:-1]):
        if not word.relation and word.tag != ",":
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
    if tag in {"CC", "IN"} and word is not span[0] and after is not head:  # black and white film
        first = word.before
        after.attach(first, "conj")
        return first, "cc"
    if tag == "CD" or (word.low == "few" and word.before.low == "a"):
        return (after, "compound") if after.tag == "CD" else (head, "nummod")
    if tag in ADVERBS or tag == "WRB":
        return after, "advmod"
    if tag in NOUNS:
        return after if after.tag in NOUNS else head, "compound"
    return head, "amod"
