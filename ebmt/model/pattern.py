"""The source side of a template: which part of a tree it matches, and how much of that it keeps as words."""

from enum import StrEnum
from typing import NamedTuple

from ebmt.analysis.tree import Phrase


class Layer(StrEnum):
    """How much of a phrase has been translated."""

    CORE = "core"  # the uninflected head with its dependents
    BARE = "bare"  # a noun phrase with its article, without its particle or preposition
    WHOLE = "whole"  # ready to go into its parent
    SPAN = "span"  # a stretch of tokens in the span pass, whatever the tree says


class Grade(StrEnum):
    WORD = "word"  # play
    FRAME = "frame"  # play (np)
    COLLOCATION = "collocation"  # play the piano
    MARKER = "marker"  # in (np)
    SHELL = "shell"  # did not (verb).
    FEATURES = "features"  # (verb) past negated
    WORDS = "words"  # in the morning
    ONE_SLOT = "one-slot"  # That is not (np).
    HEAD_KEPT = "head-kept"  # (np) play (np).
    HEAD_SLOTTED = "head-slotted"  # Do (np) (verb) (np)?


class SourcePattern(NamedTuple):
    key: int
    phrase: Phrase
    layer: Layer
    grade: Grade
    worded: tuple[Phrase, ...]  # the dependents that are kept as words
    slots: tuple[Phrase, ...]  # slot 1, slot 2 ...
    mask_tokens: str  # those among the words, which the key numbers from 0
    informs: bool = False  # it is not a part of the sentence as it stands, and only informs other edges
