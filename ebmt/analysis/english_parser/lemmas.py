"""The dictionary form of a tagged word."""

from ebmt.analysis.english_parser.words import PROPER_NOUNS, Word


def lemma(word: Word) -> str:
    if word.tag in PROPER_NOUNS:
        return word.text
    if word.low == "i":
        return "I"
    if word.low == "'s" and word.tag == "VBZ" and _is_perfect(word):
        return "have"
    return word.entry.lemmas.get(word.tag) or word.verb or word.low


def _is_perfect(word: Word) -> bool:
    """He's lost his key, but: It's made of wood."""
    verb = word
    while verb.index < word.head and verb.after.index > verb.index:
        verb = verb.after
    return (word.relation == "aux" and verb.tag != "VBG") or word.following().low == "been"
