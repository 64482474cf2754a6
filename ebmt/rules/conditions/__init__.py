"""The condition language of the rule tables, which docs/rules.md describes.

`syntax` parses a condition, and `compiler` turns it into a function with the help of a vocabulary. `phrases` is
the vocabulary that most tables use. Those for quantities, nouns and translated clauses are beside their rules.
"""

from ebmt.rules.conditions.compiler import Attribute, Condition, Relative, Vocabulary
from ebmt.rules.conditions.phrases import PHRASE, PhraseCondition, condition, is_a, is_under
from ebmt.rules.conditions.syntax import ConditionError

__all__ = [
    "PHRASE",
    "Attribute",
    "Condition",
    "ConditionError",
    "PhraseCondition",
    "Relative",
    "Vocabulary",
    "condition",
    "is_a",
    "is_under",
]
