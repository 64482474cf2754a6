"""What the network is told about a word: its spelling, its shape, and what the lexicon knows of it."""

import re

from ebmt.analysis.english.parser.lexicon import listings, look_up, written_tag
from ebmt.text.literals import is_figure, is_identifier
from ebmt.text.protection import is_mask_token

_SHAPES = ((re.compile(r"[A-Z]+"), "A"), (re.compile(r"[a-z]+"), "a"), (re.compile(r"\d+"), "0"))
_SAME_MARK = {"“": '"', "”": '"', "「": '"', "」": '"', "‘": "'", "’": "'", "—": "--", "–": "--", "、": ","}


def is_code(text: str) -> bool:
    """Whether a token is a mask token or an identifier, either of which is a name."""
    return is_mask_token(text) or (is_identifier(text) and not is_figure(text))


def word_features(text: str) -> tuple[list[str], list[str]]:
    """The names of a token's features: those that identify the word, and those that it shares with others."""
    if is_code(text):
        return [], ["code"]
    text = _SAME_MARK.get(text, text)
    low = text.lower()
    entry = look_up(low)
    shape = text
    for pattern, letter in _SHAPES:
        shape = pattern.sub(letter, shape)
    lemma = entry.lemmas.get(entry.usual) or low
    shared = [
        f"shape={shape[:5]}",
        f"usual={'CD' if is_figure(text) else entry.usual}",
        f"written={written_tag(text)}",
        f"known={entry.known}",
        f"ending={low[-2:]}",
        f"suffix={low[-3:]}",
        *(f"can={tag}" for tag in entry.lemmas),
        *(f"class={name}" for name in sorted(entry.classes)),
        *(f"pattern={name}" for name in sorted(entry.patterns)),
        *listings(entry.verb, lemma),
    ]
    if low[0].isdigit():
        return [], [*shared, f"length={min(len(low), 5)}"]
    return [f"word={low}", f"lemma={lemma}"], shared
