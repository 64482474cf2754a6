"""Brings the parts of a quantity together, wherever the parser put them."""

from collections.abc import Sequence

from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase
from ebmt.text.language import Language


def regroup_quantities(tokens: Sequence[Token], phrases: list[Phrase], language: Language) -> list[Phrase]:
    """One sentence's phrases, with parents and roles set. The root stays last."""
    return phrases
