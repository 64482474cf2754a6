"""Translates a placeholder for an integer as a count: `%d files`, `%d件`.

A placeholder is parsed as a name, so its counter would be read as a noun. The sentence is decoded again with a number
in its place, and the placeholder is put back afterwards.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from ebmt.decoding.explain.results import Translation
from ebmt.pipeline.offsets import rewritten
from ebmt.text.arguments import Numbering
from ebmt.text.protection import PROTECTED

_INTEGER = re.compile(
    r"%(?:\d{1,2}\$|\(\w+\))?(?:ll|[lz])?[diu]|[$%]?\{+ ?(?i:n|num\w*|\w*count|total) ?\}+|%\(count\)s"
)
_COUNTED = re.compile(r" ?[一-鿿ァ-ヶ]|つ|(?: [a-z]+){0,2} [a-z]{2,}s\b")  # %d人, %d new files
_COUNTER = re.compile(r" ?(?:件(?!名)|個(?![人別])|回(?![答線路転])|人(?![間物気口])|[つ枚冊秒])")  # {0}件
_NUMBERS = ("47", "58", "69", "76")  # plural, never spelled out, and no hour, day or month


def _is_count(span: re.Match[str]) -> bool:
    if span.string[: span.start()][-1:].isdigit():
        return False
    return (_COUNTED if _INTEGER.fullmatch(span[0]) else _COUNTER).match(span.string, span.end()) is not None


def _has_count(text: str) -> bool:
    return any(_INTEGER.fullmatch(span[0]) or _is_count(span) for span in PROTECTED.finditer(text))


def with_counts(result: Translation, decode: Callable[[str], Translation]) -> Translation:
    """The result decoded again with numbers for its count placeholders, if it has any and all of them survive.

    A result made from examples with such placeholders stays, since those show how the store words a count.
    """
    text = result.source
    if not _has_count(text) or any(_has_count(step.example_source or "") for step in result.steps):
        return result
    numbering, unused = Numbering(text), (number for number in _NUMBERS if number not in text)
    placeholders: dict[str, str] = {}

    def as_number(span: re.Match[str]) -> str:
        if _is_count(span) and (number := next(unused, None)):
            placeholders[number] = span[0]
            return number
        return span[0]

    counted = PROTECTED.sub(as_number, numbering.applied())
    if not placeholders:
        return result
    other, numbers = decode(counted), re.compile(rf"(?<!\d)(?:{'|'.join(placeholders)})(?!\d)")

    def restored(words: str) -> str:
        return numbering.settled(numbers.sub(lambda number: placeholders[number[0]], words))

    def is_whole(words: str) -> bool:
        return sorted(numbers.findall(words)) == sorted(placeholders)

    if not is_whole(other.text):
        return result
    steps = [
        replace(step, source=restored(step.source), target=restored(step.target)) for step in other.steps
    ]
    alternatives = [restored(words) for words in other.alternatives if is_whole(words)]
    return rewritten(replace(other, steps=steps, alternatives=alternatives), text, restored(other.text))
