"""Spans that come through a translation unchanged: placeholders, addresses and code.

Each is replaced by one private-use character, its stand-in, which the analysers treat as a name.
"""

import re
from collections.abc import Sequence

FIRST_STAND_IN = 0xE000
MOST_STAND_INS = 0xF8FF - FIRST_STAND_IN + 1
STAND_IN = re.compile("[\ue000-\uf8ff]")

_PRINTF = r"%(?:\d+\$)?[-#0+]*(?:\d+|\*)?(?:\.(?:\d+|\*))?(?:ll|hh|[lzh])?[sdiuxXofeEgGcpm]"
_PLACEHOLDER = rf"{_PRINTF}|%\(\w+\)[sdrf]|\{{\{{[^{{}}\n]{{1,80}}\}}\}}|\$?\{{[!-z|~]{{0,80}}\}}"
PROTECTED = re.compile(
    rf"""
      https?://[!#-;=?-~]*[A-Za-z0-9/=_#-]
    | (?<![\w.+-])[\w.+-]{{1,64}}@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+
    | `[^`\n]{{1,200}}`
    | "(?:[!#$&-z]{{0,40}}?(?:{_PLACEHOLDER})){{1,4}}[!#$&-z]{{0,40}}"
    | (?:%%|{_PLACEHOLDER})(?:[./:]?(?:%%|{_PLACEHOLDER}))*
    | [\ue000-\uf8ff]
    """,
    re.VERBOSE | re.ASCII,
)
_ARGUMENT = re.compile(rf"%%|{_PRINTF}")
_POSITION = re.compile(r"%(\d+)\$")


def stand_in(number: int) -> str:
    return chr(FIRST_STAND_IN + number)


def is_stand_in(word: str) -> bool:
    return len(word) == 1 and "\ue000" <= word <= "\uf8ff"


def numbered(spans: Sequence[str]) -> list[str]:
    """Give each printf argument its position: `%s`, `%d` become `%1$s`, `%2$d`."""
    count = 0

    def number(match: re.Match[str]) -> str:
        nonlocal count
        if match[0] in ("%%", "%m") or _POSITION.match(match[0]):
            return match[0]
        count += 1
        return f"%{count}${match[0][1:]}"

    return [span if _is_verbatim(span) else _ARGUMENT.sub(number, span) for span in spans]


def restore(text: str, spans: Sequence[str]) -> str:
    """Put the protected spans back, numbering printf arguments if they have changed places."""
    positioned = numbered(spans)
    order = [ord(character) - FIRST_STAND_IN for character in STAND_IN.findall(text)]
    arguments = [n for n in order if n < len(spans) and positioned[n] != spans[n]]
    originals = spans if arguments == sorted(arguments) else positioned
    return text.translate({FIRST_STAND_IN + n: span for n, span in enumerate(originals)})


def _is_verbatim(span: str) -> bool:
    """The `%20d` of an address is no argument."""
    return span.startswith(("http", "`"))
