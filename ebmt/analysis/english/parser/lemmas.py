"""The dictionary form of a tagged word."""

from ebmt.analysis.english.parser.tagged_word import PROPER_NOUNS, Word


def lemma(word: Word) -> str:
    if word.tag in PROPER_NOUNS:
        return word.text
    if word.low == "i":
        return "I"
    if word.low == "'s" and word.relation == "aux" and not _is_progressive(word):
        return "have"
    return word.entry.lemmas.get(word.tag) or word.verb or word.low


def _is_progressive(auxiliary: Word) -> bool:
    """Whether the auxiliary `'s` is `is`, as in `He's running`, and not `has`, as in `He's been running`."""
    word = auxiliary
    while 0 <= word.index < auxiliary.head and word.low != "been":
        word = word.after
    return word.tag == "VBG"
