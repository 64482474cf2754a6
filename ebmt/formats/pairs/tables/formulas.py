"""Keeps a spreadsheet from running a cell as a formula, by an apostrophe that can be taken off again."""

import re

_SIGN = "[-=+@－＝＋＠]"
_FORMULA = re.compile(rf"\s*{_SIGN}")
# The first mark of `'=' expected` is part of the text, so a text that would look like it gets a space too.
_GUARD = re.compile(rf"'(?: (?=['\s]*{_SIGN})|(?={_SIGN}(?![^'\s]*')))")


def is_formula(text: str) -> bool:
    return bool(_FORMULA.match(text))


def guarded(text: str) -> str:
    """A text with an apostrophe before it if it could be run as a formula. `unguarded` undoes this."""
    if not is_formula(text) and not _GUARD.match(text):
        return text
    return f"'{text}" if unguarded(f"'{text}") == text else f"' {text}"


def unguarded(cell: str) -> str:
    guard = _GUARD.match(cell)
    return cell[guard.end() :] if guard else cell
