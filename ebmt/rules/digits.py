"""A number in digits stays in digits, unless it is small enough for prose to spell it."""

from ebmt.analysis.tree import Phrase
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.edge import Edge
from ebmt.model.pattern import Grade
from ebmt.text.numerals import numeral_value

_LARGEST_SPELLED = 12
_WITHOUT_WORDS = (Grade.MARKER, Grade.SHELL, Grade.FEATURES, Grade.HEAD_SLOTTED)


def keeping_digits(examples: list[Edge]) -> list[Edge]:
    """Without the examples of one template that write 33 as thirty-three, or 30分 as half an hour."""
    pattern = examples[0].pattern if examples else None
    if pattern is None or pattern.grade in _WITHOUT_WORDS:
        return examples
    wanted = [phrase.lemma.replace(",", "") for phrase in (pattern.phrase, *pattern.worded) if _stays(phrase)]
    return [edge for edge in examples if _has_all(edge, wanted)] if wanted else examples


def _stays(phrase: Phrase) -> bool:
    is_digits = phrase.pos is Pos.NUMBER and phrase.lemma.replace(",", "").isdecimal()
    return is_digits and (numeral_value(phrase.lemma) or 0) > _LARGEST_SPELLED


def _has_all(edge: Edge, numbers: list[str]) -> bool:
    said = {"".join(filter(str.isdecimal, item.text)) for item in edge.target.items}
    return said.issuperset(numbers)
