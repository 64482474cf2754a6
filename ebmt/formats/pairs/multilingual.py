"""Makes pairs of a unit that has its text in any number of languages."""

from collections.abc import Iterator, Mapping, Sequence

from ebmt.formats.languages import language_of
from ebmt.formats.markup.xml import XML_LANG, Element
from ebmt.formats.pairs.rows import BadRow, Pair, Row
from ebmt.text.language import Language


def language_code(element: Element) -> str:
    """Old files have `lang` for `xml:lang`."""
    return element.get(XML_LANG) or element.get("lang") or ""


def pairs_among(
    variants: Sequence[tuple[str, str]], line: int, file: str, fields: Mapping[str, str]
) -> Iterator[Row]:
    """`variants` are language codes with texts. A second one in a language is paired with the other's first."""
    sides: dict[Language | None, dict[str, None]] = {Language.JA: {}, Language.EN: {}, None: {}}
    for code, text in variants:
        if text.strip():
            language = language_of(code)
            sides[language][text if language else code or "an unnamed language"] = None
    ja, en, others = map(list, sides.values())
    if ja and en:
        yield from (Pair(ja[0], text, line, file, fields) for text in en)
        yield from (Pair(text, en[0], line, file, fields) for text in ja[1:])
    else:
        instead = f", but has {', '.join(others[:5])}" if others else ""
        yield BadRow(f"it has no {'English' if ja else 'Japanese'}{instead}", line, file, is_fault=False)
