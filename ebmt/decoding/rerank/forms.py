"""What the wording of a finished translation shows, without parsing it."""

import re
from collections.abc import Sequence

from ebmt.text.language import Language
from ebmt.text.tables import read_table

_PATTERNS = {row["name"]: re.compile(row["pattern"]) for row in read_table(__package__, "forms")}
_SOLECISMS = {
    language: re.compile(
        "|".join(
            row["pattern"] for row in read_table(__package__, "solecisms") if row["language"] == language
        )
    )
    for language in Language
}


def has_form(text: str, name: str) -> bool:
    """Whether the text matches the pattern of that name in `data/forms.tsv`."""
    return _PATTERNS[name].search(text) is not None


def having_form(texts: Sequence[str], name: str) -> list[bool]:
    """`has_form` for each of some texts, of which many are often the same."""
    found = {text: has_form(text, name) for text in set(texts)}
    return list(map(found.__getitem__, texts))


def having_solecism(texts: Sequence[str], language: Language) -> list[bool]:
    """Whether each text matches a row of `data/solecisms.tsv`."""
    return list(map(bool, map(_SOLECISMS[language].search, texts)))


def level_of(sentence: str) -> str | None:
    """A Japanese sentence's level of politeness: `polite` or `plain`.

    None for a phrase, a mixture, or a greeting such as ありがとう, which is too short to count as plain.
    """
    if has_form(sentence, "polite"):
        return "polite"
    return "plain" if has_form(sentence, "plain") and not has_form(sentence, "polite-clause") else None
