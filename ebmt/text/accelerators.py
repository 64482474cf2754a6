"""Keyboard accelerators in menu labels: `_File`, `E&xit`, and in Japanese ファイル(_F)."""

import re
from collections.abc import Callable, Iterator

from ebmt.text.language import Language, has_letters
from ebmt.text.protection import PROTECTED, inside

IsWord = Callable[[str], bool]

_APPENDED = re.compile(r" ?[(（]([_&~])([A-Za-z0-9])[)）]")
_WITHIN = re.compile(r"(?<![\w&~/.=?$%\\-])([A-Za-z]{0,30}+)([_&~])([A-Za-z]{1,30}+)(?![\w&~/=;(]|\.\w)")
_LINE = re.compile(r"[^\n]+")
_LONGEST_LABEL = 100


def accelerators(text: str, is_word: IsWord | None = None) -> Iterator[tuple[int, int]]:
    """The span of the accelerator's mark in each line that is a label.

    `is_word` tells whether the dictionary has a word. Without it, `ti_me` passes for an identifier.
    """
    for line in _LINE.finditer(text):
        if len(line[0]) > _LONGEST_LABEL:
            continue
        found = [match.span() for match in _APPENDED.finditer(line[0])] or [
            match.span(2) for match in _WITHIN.finditer(line[0]) if _is_key(match, is_word)
        ]
        if len(found) == 1 and found[0][1] not in inside(PROTECTED, line[0]):
            yield line.start() + found[0][0], line.start() + found[0][1]


def _is_key(match: re.Match[str], is_word: IsWord | None) -> bool:
    before, sign, after = match.groups()
    label = match.string.strip()
    if has_letters(label, Language.JA) or (label[0].islower() and sign != "&"):
        return False
    if not before:  # `the _id field is missing.` is no label
        return after[0].isupper() or (sign != "~" and not re.search(r"\w\.$", label))
    if sign == "~" or not after.islower() or not (before.istitle() or before.islower()):  # R&D, MAX_SIZE
        return False
    if is_word is None:
        return before.istitle() and (sign == "&" or min(len(before), len(after)) < 3)
    are_words = all(len(half) > 2 and is_word(half) for half in (before, after))  # file_name
    return is_word(before + after) and not are_words


def with_accelerator(label: str, mark: str, following: str, language: Language) -> str:
    """Mark the source's accelerator key in a translated label.

    `mark` is what was taken out of the source, and `following` is the letter that came after it.
    """
    appended = _APPENDED.fullmatch(mark)
    sign, key = appended.groups() if appended else (mark, following)
    if language is Language.EN:
        label = re.sub("^(?:[Tt]he|[Aa]n?) ", "", label)
        taken = {place for span in PROTECTED.finditer(label) for place in range(*span.span())}
        label = label if 0 in taken else label[:1].upper() + label[1:]
        for pattern in (rf"\b{key}", key):
            for letter in re.finditer(pattern, label, re.IGNORECASE):
                if letter.start() not in taken:
                    return label[: letter.start()] + sign + label[letter.start() :]
    words = label.rstrip("。.？?！!:")
    return f"{words}{' ' if language is Language.EN else ''}({sign}{key.upper()}){label[len(words) :]}"
