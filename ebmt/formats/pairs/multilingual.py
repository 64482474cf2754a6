"""Makes pairs of a unit that has its text in any number of languages."""

from collections.abc import Iterator, Mapping, Sequence

from ebmt.formats.languages import language_of
from ebmt.formats.markup.xml import XML_LANG, Element
from ebmt.formats.pairs.rows import BadRow, Pair, Row
from ebmt.text.language import Language


def language_code(element: Element) -> str:
    """An element's `xml:lang`, or its `lang` in an old file, or else an empty string."""
    return element.get(XML_LANG) or element.get("lang") or ""


def pairs_among(
    variants: Sequence[tuple[str, str]], line: int, file: str, fields: Mapping[str, str]
) -> Iterator[Row]:
    """The pairs among a unit's variants, each a language code and a text, or a BadRow if there is none.

    Each further variant in one language is paired with the first in the other.
    """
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
