"""Parses XML without loading anything that it refers to."""

import re
from typing import Any, cast

from lxml import etree

from ebmt.errors import FileError
from ebmt.formats.limits import DEEPEST_XML

Element = etree._Element
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
# The input is always UTF-8, whatever it declares: `encodings` has decoded it. Without huge_tree, libxml2
# limits the depth of the tree and the growth of entities.
SAFE_SETTINGS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": "internal",
    "load_dtd": False,
    "no_network": True,
    "huge_tree": False,
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")


def declared_encoding(start: bytes) -> str | None:
    found = _DECLARED.match(start)
    return found[1].decode() if found else None


def parse(text: str, name: str) -> Element:
    """Parse a whole document, and return its root. A fault is a FileError with its line."""
    try:
        return etree.fromstring(text.encode(), etree.XMLParser(strip_cdata=False, **SAFE_SETTINGS))
    except UnicodeEncodeError as error:
        raise FileError(
            name, "it holds bytes that are not text", text.count("\n", 0, error.start) + 1
        ) from None
    except etree.XMLSyntaxError as error:
        raise syntax_error(name, error) from None


def syntax_error(name: str, error: etree.XMLSyntaxError) -> FileError:
    cause = re.sub(r",? (?:line \d+, column \d+|(?:use|try) XML_PARSE_HUGE.*)", "", error.msg).strip()
    if "Excessive depth" in cause:
        cause = f"its elements are nested deeper than the limit of {DEEPEST_XML}"
    elif re.search("(?i)huge text|text node too long|buffer size limit", cause):
        cause = "a text in it is longer than the limit of 10,000,000 bytes"
    elif "amplification" in cause:
        cause = "its entities expand to many times its own size"
    elif re.match("Entity .* not defined", cause):
        cause = f"{cause}; an entity from outside the file is never loaded"
    else:
        cause = f"it is not well-formed XML ({cause})"
    return FileError(name, cause, error.lineno or 1)


def line_of(element: Element) -> int:
    return cast(int | None, element.sourceline) or 0


def local_name(element: Element) -> str:
    """An element's name without its namespace. It is empty for a comment or a processing instruction."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""
