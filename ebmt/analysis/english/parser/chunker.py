"""Groups words into chunks: base noun phrases, verb groups, and adjectives and adverbs with their degree.

Each kind of chunk is one letter, so that the grammar can look ahead with a regular expression.
"""

from dataclasses import dataclass
from enum import StrEnum

from ebmt.analysis.english.parser.context import clause_follows
from ebmt.analysis.english.parser.noun_chunks import adjective_head, modifies, noun_chunk
from ebmt.analysis.english.parser.tagged_word import (
    ADJECTIVES,
    ADVERBS,
    BREAKS,
    EDGE,
    FINITE,
    NOMINALS,
    NOUN_STARTS,
    QUOTES,
    VERBS,
    Word,
)


class Kind(StrEnum):
    NOUN = "N"
    SUBJECT = "S"  # I, they, existential there
    OBJECT = "O"  # me, them
    TIME = "T"  # last week
    WH_NOUN = "W"  # who, which book, how many
    WH_ADVERB = "H"  # where, how old
    ADJECTIVE = "A"
    ADVERB = "R"
    FINITE = "V"
    BARE = "B"
    INFINITIVE = "I"
    GERUND = "G"
    PARTICIPLE = "D"
    PREPOSITION = "P"
    PARTICLE = "U"
    SUBORDINATOR = "M"
    CONJUNCTION = "C"
    CORRELATIVE = "K"  # both, either, not only
    INTERJECTION = "J"
    COMMA = ","
    COLON = ":"
    STOP = "!"
    OPEN = "<"
    CLOSE = ">"
    END = "#"


@dataclass(frozen=True, slots=True)
class Chunk:
    """Consecutive words that the grammar reads as one unit, already attached to their head."""

    kind: Kind
    head: Word
    first: Word
    last: Word

    def words(self) -> list[Word]:
        words = [self.first]
        while words[-1] is not self.last:
            words.append(words[-1].after)
        return words


_BY_TAG = {
    "RP": Kind.PARTICLE,
    "UH": Kind.INTERJECTION,
    "EX": Kind.SUBJECT,
    ",": Kind.COMMA,
    ".": Kind.STOP,
    ":": Kind.COLON,
    "SYM": Kind.COLON,
    "POS": Kind.COLON,
    "-LRB-": Kind.OPEN,
    "-RRB-": Kind.CLOSE,
}
_BY_VERB_TAG = {"TO": Kind.INFINITIVE, "VB": Kind.BARE, "VBG": Kind.GERUND, "VBN": Kind.PARTICIPLE}


def chunk(words: list[Word]) -> list[Chunk]:
    """Group a sentence's tagged words into chunks, passing over quotation marks."""
    chunks: list[Chunk] = []
    word = next((word for word in words if word.tag not in QUOTES), None)
    while word and word.tag != EDGE:
        chunks.append(_chunk_at(word))
        word = chunks[-1].last.after
    return chunks


def _chunk_at(word: Word) -> Chunk:
    tag = word.tag
    if word.text == "/":  # read/write
        return Chunk(Kind.CONJUNCTION, word, word, word)
    if tag in _BY_TAG:
        return Chunk(_BY_TAG[tag], word, word, word)
    if special := _conjunction(word) or _proportion(word):
        return special
    if found := noun_chunk(word):
        head, last = found
        return Chunk(_noun_kind(word, head), head, word, last)
    if word.phrase:
        return _fixed_phrase(word)
    if tag in VERBS or tag == "TO":
        return _verb_group(word)
    if tag == "IN":
        return _preposition(word)
    if tag in ADJECTIVES | ADVERBS or tag == "WRB":
        return _modifier(word)
    return Chunk(Kind.NOUN, word, word, word)


def _fixed_phrase(first: Word) -> Chunk:
    last = first.after
    head, other = (first, last) if first.phrase[0] == "-" else (last, first)
    other.attach(head, first.phrase[other is last])
    kinds = {"RB": Kind.ADVERB, "JJ": Kind.ADJECTIVE, "CC": Kind.CONJUNCTION}
    kind = Kind.CORRELATIVE if head.low == "not" else kinds.get(head.tag[:2], Kind.PREPOSITION)
    return Chunk(kind, head, first, last)


def _proportion(word: Word) -> Chunk | None:
    """The chunk that opens either half of a comparative correlative: `The more you eat, the fatter you get`."""
    degree = word.after
    if word.low != "the" or degree.tag not in {"JJR", "RBR"} or word.before.tag not in BREAKS:
        return None
    head = adjective_head(degree)
    if head.after.tag not in {"PRP", "PRP$", "DT"}:
        return None
    phrase = _modifier(degree)
    word.attach(degree, "advmod")
    return Chunk(Kind.ADVERB, head, word, phrase.last)


def _conjunction(word: Word) -> Chunk | None:
    after = word.after
    if word.low == "as" and after.low == "well" and after.after.low == "as" and word.before.tag in NOMINALS:
        word.attach(after.after, "advmod")
        after.attach(after.after, "advmod")
        return Chunk(Kind.CONJUNCTION, after.after, word, after.after)
    if word.tag != "CC" or word.phrase:
        return None
    is_first = word.low in {"both", "either", "neither"}
    return Chunk(Kind.CORRELATIVE if is_first else Kind.CONJUNCTION, word, word, word)


def _noun_kind(first: Word, head: Word) -> Kind:
    if first.tag in {"WP", "WDT", "WP$", "WRB"}:
        return Kind.WH_NOUN
    if head.tag == "PRP" and "subject" in head.classes:
        return Kind.SUBJECT
    if head.tag == "PRP" and "object" in head.classes:
        return Kind.OBJECT
    if "time_adverb" in head.classes or ("time_adverb" in first.classes and "time" in head.classes):
        return Kind.TIME
    is_dated = "time_determiner" in first.classes or "time_determiner" in head.before.classes
    if "time" in head.classes and first is not head and (is_dated or head.low == "times"):
        return Kind.TIME
    return Kind.NOUN


def _verb_group(first: Word) -> Chunk:
    """The chunk of a verb with its auxiliaries and the adverbs among them: `could not have been seen`."""
    group = [first]
    while len(group) < 12 and _continues(group[-1], verb := group[-1].following()):
        while group[-1] is not verb:
            group.append(group[-1].after)
    head = last = group[-1]
    for word in group[:-1]:
        word.attach(head, verb_modifier_relation(word, head))
    if head.after.low in {"not", "n't"} and head.after.after.low != "only" and head.is_auxiliary:
        last = head.after
        last.attach(head, "neg")
    kind = Kind.FINITE if first.tag in FINITE else _BY_VERB_TAG[first.tag]
    if first.low == "do" and first is not head:  # Don't go.
        kind = Kind.FINITE if first.tag in FINITE else Kind.BARE
    return Chunk(kind, head, first, last)


def _continues(word: Word, verb: Word) -> bool:
    if word.tag in {"TO", "MD"} or word.verb == "do":
        return verb.tag == "VB"
    if word.verb == "have":
        return verb.tag == "VBN" or (verb.tag == "VB" and word.after.low == "better")
    if word.verb == "get":
        return verb.tag == "VBN"
    return word.verb == "be" and verb.tag in {"VBG", "VBN"}


def verb_modifier_relation(word: Word, verb: Word) -> str:
    """The dependency relation of an auxiliary or an adverb to the main verb of its group."""
    if word.tag in ADVERBS:
        return "neg" if "negation" in word.classes else "advmod"
    if verb.tag != "VBN" or word.verb not in {"be", "get"} or verb.low == "been":
        return "aux"
    if word.low == "'s":  # He's lost his key.
        is_perfect = (
            verb.after.tag in {"DT", "PRP", "PRP$"} or verb.low == "got" or verb.takes("intransitive")
        )
        return "aux" if is_perfect or word.following().low == "been" else "auxpass"
    return "aux" if word.following().low == "being" and word.low != "being" else "auxpass"


def _preposition(word: Word) -> Chunk:
    after = word.after
    is_subordinator = "subordinator" in word.classes or word.low in {"that", "so", "once"}
    if is_subordinator or (word.low == "as" and after.low in {"if", "though"}):
        return Chunk(Kind.SUBORDINATOR, word, word, word)
    has_clause = clause_follows(word) or (word.low in {"as", "than"} and after.tag in FINITE)
    is_bare = after.tag == "PRP" and after.after.tag in BREAKS  # taller than I
    if "opener" in word.classes and has_clause and not is_bare:
        return Chunk(Kind.SUBORDINATOR, word, word, word)
    return Chunk(Kind.PREPOSITION, word, word, word)


def _modifier(first: Word) -> Chunk:
    """The chunk of an adjective or adverb with its degree words: `very much larger`, `how old`, `good enough`."""
    head = last = adjective_head(first)
    word = first
    while word is not head:
        word.attach(word.after if modifies(word, word.after) else head, "advmod")
        word = word.after
    if head.after.low == "enough" and head.after.tag == "RB" and head.after.after.tag not in NOUN_STARTS:
        last = head.after
        last.attach(head, "advmod")
    if first.tag == "WRB":
        return Chunk(Kind.WH_ADVERB, head, first, last)
    return Chunk(Kind.ADJECTIVE if head.tag in ADJECTIVES else Kind.ADVERB, head, first, last)
