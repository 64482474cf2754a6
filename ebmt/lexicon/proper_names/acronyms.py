"""The words in capitals that are translated. Any other is a name or a code, and stays as it is."""

from ebmt.lexicon.semantics import wordnet
from ebmt.text.tables import read_table

ACRONYMS = {row["acronym"]: row["japanese"].split() for row in read_table(__package__, "acronyms")}
_LONGEST = 3  # letters; a longer one that is also a word is more often that word, stressed: WARNING


def is_translated_acronym(word: str) -> bool:
    """Whether a word in capitals may be translated: it is a listed abbreviation, or an ordinary word."""
    return word in ACRONYMS or (
        len(word) > _LONGEST and any(wordnet.senses(word.lower(), kind) for kind in "nvar")
    )
