"""Compares a sentence with a correction, and finds the slots in which they differ."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from enum import Enum, auto
from typing import NamedTuple

from ebmt.analysis.tokens import Token
from ebmt.model.constraints.mentions import Mention, mentions
from ebmt.model.constraints.statement import Statement
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised
from ebmt.text.protection import is_mask_token

_MOST_WORD_SLOTS = 2
_NOUN = re.compile("NN|名詞-(?:固有|普通名詞-(?!副詞可能|助数詞))|接頭辞|接尾辞-名詞的-一般")
_NAME = re.compile("NNP|名詞-固有")
_HALF_DAYS = re.compile(r"午[前後]|[ap]\.?m\.?")
_CONTENT = re.compile("NN|VB|JJ|名詞|動詞|形容詞|形状詞")


class SlotKind(Enum):
    NOUN = auto()
    NAME = auto()
    NUMBER = auto()
    PROTECTED = auto()


class Side:
    """A text in units that can be compared: tokens, but with each number as one."""

    def __init__(self, language: Language, original: str, text: Normalised, tokens: Sequence[Token]) -> None:
        self.language, self.original, self.text, self.tokens = language, original, text, tokens
        self.statement = Statement(language, text.text, tokens)
        self.numbers = [one for one in self.statement.read(mentions) if _is_numeral(one)]
        self.numbers.sort(key=lambda number: number.start)

    def units(self) -> list[tuple[str, list[Token]]]:
        """Each unit's key and its tokens. Every number has the same key, as has a.m. with p.m."""
        found: list[tuple[str, list[Token]]] = []
        for token in self.tokens:
            key = token.text
            for number in reversed(self.numbers):
                if number.start < token.end and token.start < number.end:
                    key = key[: max(number.start - token.start, 0)] + "\0" + key[number.end - token.start :]
            if is_mask_token(key):
                key = self.written(token.start, token.end)
            elif found and found[-1][0].endswith("\0") and token.tag == "NNS":  # 1 day, 2 days
                key = token.lemma
            key = "a" if key.lower() == "an" else "a.m." if _HALF_DAYS.fullmatch(key) else key.lower()
            if (
                found
                and key == found[-1][0] == "\0"
                and any(n.start < token.start < n.end for n in self.numbers)
            ):
                found[-1][1].append(token)
            else:
                found.append((key, [token]))
        return found

    def written(self, start: int, end: int) -> str:
        """A span of the normalised text as the original has it."""
        return self.original[slice(*self.text.original_span(start, end))]


class Slot(NamedTuple):
    """Some words of the correction, and those that the sentence has in their place."""

    kind: SlotKind
    old: list[Token]
    new: list[Token]


def _is_numeral(mention: Mention) -> bool:
    return (
        mention.is_sure
        or mention.text[0].isdigit()
        or (mention.text in ("one", "一") and bool(mention.units))
    )


def word_slots(example: Side, sentence: Side) -> list[Slot] | None:
    """Where the two differ other than in numbers. None unless each place is a noun, a name or a protected span."""
    ours, theirs = example.units(), sentence.units()
    if len(example.numbers) != len(sentence.numbers):
        return None
    slots, is_anchored = [], False
    matcher = SequenceMatcher(None, [key for key, _ in ours], [key for key, _ in theirs], autojunk=False)
    for change, start, end, first, last in matcher.get_opcodes():
        old, new = (
            [t for _, tokens in units for t in tokens] for units in (ours[start:end], theirs[first:last])
        )
        if change == "equal":
            is_anchored |= any(_CONTENT.match(token.tag) for token in old)
        elif change == "replace" and (kind := _kind(old)) and kind is _kind(new):
            slots.append(Slot(kind, old, new))
        else:
            return None
    return slots if len(slots) <= _MOST_WORD_SLOTS and (is_anchored or not slots) else None


def _kind(tokens: Sequence[Token]) -> SlotKind | None:
    if any(is_mask_token(token.text) for token in tokens):
        return SlotKind.PROTECTED if len(tokens) == 1 else None
    if all(
        _NAME.match(token.tag) or (token.text.isascii() and token.tag.startswith("名詞")) for token in tokens
    ):
        return SlotKind.NAME
    return SlotKind.NOUN if all(_NOUN.match(token.tag) for token in tokens) else None
