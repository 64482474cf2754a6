"""Reads the units of an XML file one at a time, in constant memory."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from lxml import etree

from ebmt.errors import FileError
from ebmt.formats.encodings import UNDECODED, undecodable
from ebmt.formats.markup.xml import SAFE_SETTINGS, Element, declared_encoding, local_name, syntax_error
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.rows import EmptyFileError

_BLOCK = 2**16
_DECLARATION = re.compile(r"\A[\s\ufeff]*<\?xml\s[^>]*>")
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_REFERENCES = re.compile("(?:&#(?:x[0-9A-Fa-f]{1,8}|[0-9]{1,8});)+")
_BREAK_BETWEEN_WORDS = re.compile("(?<=[!-;=?-~])[\x0b\x0c]+(?=[!-;=?-~])")  # Word's line and page breaks


def root_name(file: OpenFile) -> str:
    parser = etree.XMLPullParser(events=("start",), **SAFE_SETTINGS)
    for _, root in _events(file, parser):
        if root is not None:
            return local_name(root)
    raise EmptyFileError(file.name, "it is empty")


def units(file: OpenFile, root_tag: str, tags: Collection[str]) -> Iterator[Element]:
    """Yield the elements with these names, in any namespace.

    An element and its ancestors are valid only until the next is read.
    """
    wanted = [f"{{*}}{tag}" for tag in (root_tag, *tags)]
    parser = etree.XMLPullParser(
        events=("start", "end"), tag=wanted, remove_comments=True, remove_pis=True, **SAFE_SETTINGS
    )
    root = None
    for event, element in _events(file, parser):
        if element is None:
            _drop_finished(root, tags)
        elif root is None:
            root = element
        elif event == "end" and local_name(element) in tags:
            yield element


def _events(file: OpenFile, parser: etree.XMLPullParser) -> Iterator[tuple[str, Any]]:
    """Feed the file to the parser in blocks, and yield its events, with `("block", None)` after each block."""
    is_blank = True
    try:
        for block in _blocks(file):
            is_blank = is_blank and not block.strip()
            parser.feed(block.encode())
            yield from parser.read_events()
            yield "block", None
        if not is_blank:
            parser.close()
            yield from parser.read_events()
    except etree.XMLSyntaxError as error:
        raise syntax_error(file.name, error) from None


def _drop_finished(element: Element | None, tags: Collection[str]) -> None:
    while element is not None and len(element) and local_name(element) not in tags:
        del element[:-1]
        element = element[-1]


def _blocks(file: OpenFile) -> Iterator[str]:
    """The file's text in blocks, without the control characters that XML forbids and tools still write."""
    with file.text(declared_encoding(file.start())) as text:
        text.reconfigure(newline=None)
        line, held = 1, _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text.read(_BLOCK))
        while held:
            more = text.read(_BLOCK)
            end = (held.rfind(">") + 1 if more else 0) or len(held)  # never inside a reference
            block, held = held[:end], held[end:] + more
            if damage := UNDECODED.search(block):
                raise FileError(
                    file.name, undecodable(text.encoding), line + block.count("\n", 0, damage.start())
                )
            line += block.count("\n")
            block = _REFERENCES.sub(_mended, block)
            yield (
                NOT_IN_XML.sub("", _BREAK_BETWEEN_WORDS.sub(" ", block))
                if NOT_IN_XML.search(block)
                else block
            )


def _mended(found: re.Match[str]) -> str:
    """Repair a series of character references.

    Those of forbidden characters become the characters, to be dropped. Surrogate pairs, which Java tools write for
    emoji, are joined.
    """
    codes = [int(n[1:], 16) if n[0] == "x" else int(n) for n in found[0][2:-1].split(";&#")]
    if max(codes) > 0x10FFFF:
        return found[0]
    text = "".join(map(chr, codes)).encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
    if not NOT_IN_XML.search(text) and len(text) == len(codes):
        return found[0]
    return "".join(one if NOT_IN_XML.match(one) else f"&#{ord(one)};" for one in text)
