"""What keeps a pair out of the store."""

from ebmt.store.records import UNSTORABLE
from ebmt.text.language import Language, guess_language, has_letters
from ebmt.text.normalisation import comparable

LONGEST_SIDE = 10_000  # characters
UNPARSED = "the analyser cannot parse it"


def fault_in(ja: str, en: str) -> str | None:
    """Why a pair cannot be stored, or None. The cause quotes nothing, so that rows can be grouped by it."""
    for side, name in ((ja, "Japanese"), (en, "English")):
        if len(side) > LONGEST_SIDE:
            return f"the {name} side is longer than {LONGEST_SIDE:,} characters"
        if UNSTORABLE.search(side):
            return f"the {name} side holds a NUL or bytes that are not text"
        if not comparable(side):
            return f"the {name} side is empty"
    if guess_language(en) is Language.JA and not has_letters(ja, Language.JA):
        return "the sides are swapped: the Japanese comes first"
    return None
