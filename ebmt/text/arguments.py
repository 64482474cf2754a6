"""Numbers the arguments of format strings (`%s`, `{}`), so that a translation may reorder them."""

import re
from collections.abc import Callable
from itertools import count

_AMOUNT = r"(?:\d{1,9}|\*(?:\d{1,4}\$)?)"
_CONVERSION = r"(?:(?:hh|ll|I64|[hlLqjztZ])?(?:[diouxXeEfFgGaAcCsSnm@]|p(?:[ABT]\b)?)|<PRI\w{2,12}>)"
PRINTF = (
    r"(?!(?<=\d)%(?!ll)[A-Za-z]{3})"  # 50%off
    rf"(?:%(?:\d{{1,4}}\$)?[-#0+'I]{{0,5}}{_AMOUNT}?(?:\.{_AMOUNT}|\.(?=f))?{_CONVERSION}"
    r"|(?<!\d)%(?:\d{1,4}\$)?[ ]\d{0,9}(?:\.\d{1,9})?l{0,2}[dif](?![A-Za-z]))"  # but not 100% done
)
_ESCAPED_ADDRESS = r"https?://[!-$&-~]{0,2000}+%[0-9A-F]{2}[!-~]*"
_DIRECTIVE = re.compile(rf"{_ESCAPED_ADDRESS}|%%|({PRINTF})", re.ASCII)
_POSITION = re.compile(r"([%*])(?:(\d+)\$)?")
_FIELD = re.compile(r"(?<![{$])\{([0-9]{0,4})((?:[:!][!-z]{0,20})?\})")
_DATE = re.compile(r"%[-_0^]?[YyHMBbTRD](?![A-Za-z0-9])")
_CODE = re.compile(r"`[^`'\n]{1,1000}`")

# Gives an argument's new position from its old one. Positions count from 1, and None is no number.
_Change = Callable[[int | None], int | None]
_Notation = Callable[[str, _Change], str]


def _printf(text: str, change: _Change) -> str:
    def placed(match: re.Match[str]) -> str:
        position = change(int(match[2]) if match[2] else None)
        return match[1] if position is None else f"{match[1]}{position}$"

    def directive(match: re.Match[str]) -> str:
        if not match[1] or match[1].endswith("m"):  # %m is the text of errno
            return match[0]
        star = match[1].find("*") % (len(match[1]) + 1)
        amounts = _POSITION.sub(placed, match[1][star:])  # in %*d, the width is the earlier argument
        return _POSITION.sub(placed, match[1][:star]) + amounts

    return _DIRECTIVE.sub(directive, text) if "%" in text else text


def _braces(text: str, change: _Change) -> str:
    def field(match: re.Match[str]) -> str:
        position = change(int(match[1]) + 1 if match[1] else None)
        return f"{{{'' if position is None else position - 1}{match[2]}"

    return _FIELD.sub(field, text) if "{" in text else text


def _positions(notation: _Notation, text: str) -> list[int | None]:
    found: list[int | None] = []
    notation(text, found.append)
    return found


def _moved(notation: _Notation, text: str, positions: list[int | None]) -> str:
    places = count(1)

    def change(old: int | None) -> int | None:
        place = old or next(places)
        return positions[place - 1] if place <= len(positions) else place

    return notation(text, change)


def all_numbered(text: str) -> str:
    """Number every argument: `%s`, `%*d`, `{}` become `%1$s`, `%3$*2$d`, `{0}`."""
    return _moved(_braces, _moved(_printf, text, []), [])


class Numbering:
    """Follows the arguments of one message through a translation that may reorder them.

    The message is numbered whole, its parts are translated without the numbers, and the numbers are
    carried over to each part's translation. They stay only if the order has changed.
    """

    def __init__(self, message: str, fewest: int = 2) -> None:
        self._message = message
        self._notations = [
            notation
            for notation in (_printf, _braces)
            if len(found := _positions(notation, message)) >= fewest and not any(found)
        ]

    def applied(self) -> str:
        """The whole message, with its arguments numbered."""
        return self._numbered(self._message)

    def part(self, start: int, end: int) -> str:
        """A span of the message, numbered as it is in the whole."""
        return self._numbered(self._message[:end])[len(self._numbered(self._message[:start])) :]

    def _numbered(self, text: str) -> str:
        for notation in self._notations:
            text = _moved(notation, text, [])
        return text

    def removed(self, text: str) -> str:
        """The text without the numbers that this numbering adds."""
        for notation in self._notations:
            text = notation(text, lambda _: None)
        return text

    def carried(self, part: str, translation: str) -> str:
        """Give the arguments in a part's translation the numbers that they have in the whole message.

        The translation comes with that part's arguments counted from 1, or unnumbered and in their order.
        """
        for notation in self._notations:
            translation = _moved(notation, translation, _positions(notation, part))
        return translation

    def is_reordered(self, text: str) -> bool:
        orders = ([n or 0 for n in _positions(notation, text)] for notation in self._notations)
        return any(order != sorted(order) for order in orders)

    def settled(self, text: str) -> str:
        """The final form of a numbered translation: it keeps the numbers only if its arguments changed order."""
        return text if self.is_reordered(text) else self.removed(text)

    def is_only_shown(self) -> bool:
        """Whether the directives take no arguments, being a date format (`%d %B %Y`) or all in backticks.

        Numbering would spoil them.
        """
        outside = _CODE.sub("", self._message) if self._notations else ""
        return bool(_DATE.search(outside)) or not any(_positions(one, outside) for one in self._notations)
