"""What the rule tables share besides conditions: their file names, and parsers for their cells."""

from collections.abc import Callable

from ebmt.text.language import Language

# The end of a table's name, by the source language: markers_to_english.tsv.
TABLE_SUFFIX = {Language.JA: "to_english", Language.EN: "to_japanese"}


def read_prior(text: str) -> float:
    """Parse a row's prior probability."""
    value = float(text)
    if not 0 < value <= 1:
        raise ValueError(f"a prior must be above 0 and at most 1, not {text}")
    return value


def one_of(*choices: str) -> Callable[[str], str]:
    """A parser for a cell that must be one of these texts."""

    def checked(text: str) -> str:
        if text not in choices:
            raise ValueError(f"`{text}` is not one of {', '.join(map(repr, choices))}")
        return text

    return checked
