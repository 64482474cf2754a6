"""What the wording of a finished translation shows, without parsing it."""

import re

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
    return _PATTERNS[name].search(text) is not None


def has_solecism(text: str, language: Language) -> bool:
    return _SOLECISMS[language].search(text) is not None
