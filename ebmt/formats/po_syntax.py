"""The quoted strings of a gettext catalogue, with their escapes."""

import re
from collections.abc import Iterable

STRING = re.compile(r'"((?:[^"\\]++|\\.)*+)"')
_ESCAPE = re.compile(r"((?:\\[0-7]{1,3}|\\x[0-9A-Fa-f]{1,2})+)|\\(.)")
_ESCAPES = dict(zip('abfnrtv"\\', '\a\b\f\n\r\t\v"\\', strict=True))
_WRITTEN = str.maketrans({character: f"\\{letter}" for letter, character in _ESCAPES.items()})


def unescaped(parts: Iterable[str], codec: str, errors: str) -> str:
    """Octal and hexadecimal escapes are bytes, which `codec` and `errors` decode."""

    def meaning(found: re.Match[str]) -> str:
        if found[2]:
            return _ESCAPES.get(found[2], found[0])
        numbers = (int(n[1:], 16) if n[0] == "x" else int(n, 8) for n in found[1].split("\\")[1:])
        return bytes(number % 256 for number in numbers).decode(codec, errors)

    return "".join(_ESCAPE.sub(meaning, part) for part in parts)


def quoted(text: str, line_end: str = "\n") -> str:
    lines = re.findall(".*\n|.+", text)
    return line_end.join(
        f'"{line.translate(_WRITTEN)}"' for line in (lines if len(lines) == 1 else ["", *lines])
    )
