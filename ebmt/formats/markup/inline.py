"""The text of a TMX or XLIFF segment, with its inline codes in a form that a translation leaves alone."""

import re
from collections.abc import Iterator, Mapping
from xml.sax.saxutils import escape

from ebmt.formats.markup.xml import Element, local_name
from ebmt.formats.markup.xml_stream import NOT_IN_XML
from ebmt.text.protection import ENTITY, PLACEHOLDER, TAG

_OPENING, _CLOSING = ("bpt", "bx", "sc"), ("ept", "ex", "ec")
_ALONE = ("ph", "x", "ut", "it")
_PROTECTED = re.compile(rf"(?:{TAG}|{ENTITY}|{PLACEHOLDER}|\s)+", re.VERBOSE | re.ASCII)
_CHARACTER = re.compile("x-char-(00[01][0-9A-F]|FFF[EF])")


class InlineCodes:
    """Turns the segments of one unit into text. Use one for both sides, so that a code has the same number on each.

    A code is written as it stood in the document (`<b>`, `%s`) or, failing that, as `<g1>`, `</g1>` or `<x2/>`.
    """

    def __init__(self, originals: Mapping[str, str] | None = None) -> None:
        self._originals = originals or {}
        self._numbers: dict[tuple[str, str], int] = {}
        self._closings: dict[str, str | None] = {}  # by the opening's id; None where the native code was kept
        self._unnamed = 0

    def text(self, segment: Element) -> str:
        if not len(segment):
            return segment.text or ""
        self._unnamed = 0
        self._closings.clear()
        return "".join(self._pieces(segment))

    def _pieces(self, element: Element) -> Iterator[str]:
        yield element.text or ""
        for child in element:
            name, position = local_name(child), child.get("pos", "")
            if name == "cp":
                yield _character(child.get("hex", ""))
            elif found := _CHARACTER.fullmatch(child.get("type") or child.get("ctype") or ""):
                yield _character(found[1])
            elif name in _OPENING or position in ("begin", "open"):
                yield self._opening(child)
            elif name in _CLOSING or position in ("end", "close"):
                yield self._closing(child)
            elif name in _ALONE:
                yield self._native(child) or f"<x{self._number('x', child.get('x') or child.get('id'))}/>"
            elif name in ("g", "pc"):
                yield from self._enclosed(child)
            elif child.get("mtype") != "x-sdl-deleted":  # a tracked change; other marks are only notes
                yield from self._pieces(child)
            yield child.tail or ""

    def _enclosed(self, element: Element) -> Iterator[str]:
        start, end = self._native(element, "Start"), self._native(element, "End")
        if not start or not end:
            number = self._number("g", element.get("id"))
            start, end = f"<g{number}>", f"</g{number}>"
        yield start
        yield from self._pieces(element)
        yield end

    def _opening(self, element: Element) -> str:
        key, native = _pairing(element), self._native(element)
        number = None if native else self._number("g", element.get("x") or key)
        self._closings[key] = None if native else f"</g{number}>"
        return native or f"<g{number}>"

    def _closing(self, element: Element) -> str:
        key = _pairing(element)
        written = self._closings.get(key) or self._native(element)
        return written or f"</g{self._number('g', element.get('x') or key)}>"

    def _native(self, element: Element, end: str = "") -> str | None:
        own = "" if end else "".join(element.itertext())  # type: ignore[arg-type]
        original = self._originals.get(element.get(f"dataRef{end}", ""))
        shown = (element.get(name) for name in ("equiv-text", f"disp{end}", f"equiv{end}"))
        codes = (code for code in (own, original, *shown) if code)
        return next((code for code in codes if _PROTECTED.fullmatch(code)), None)

    def _number(self, kind: str, key: str | None) -> int:
        if not key:
            self._unnamed += 1
        return self._numbers.setdefault((kind, key or f" {self._unnamed}"), len(self._numbers) + 1)


def _pairing(element: Element) -> str:
    return next(filter(None, map(element.get, ("i", "rid", "startRef", "id"))), "")


def _character(digits: str) -> str:
    is_code = re.fullmatch("[0-9A-Fa-f]{1,6}", digits) and int(digits, 16) <= 0x10FFFF
    return chr(int(digits, 16)) if is_code else ""


def as_content(text: str, code: str = "") -> str:
    """Escape text for XML.

    A character that XML cannot hold becomes the element `code`, with its code point for `{0}` and its offset for
    `{1}`.
    """
    return NOT_IN_XML.sub(
        lambda found: code.format(f"{ord(found[0]):04X}", found.start()), escape(text, {"\r": "&#13;"})
    )
