"""TMX translation memories: versions 1.1 to 1.4 are read, and 1.4 is written."""

from collections.abc import Iterable, Iterator
from importlib.metadata import version
from typing import BinaryIO

from ebmt.formats.markup.inline import InlineCodes, as_content
from ebmt.formats.markup.xml import line_of
from ebmt.formats.markup.xml_stream import units
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.multilingual import language_code, pairs_among
from ebmt.formats.pairs.rows import SOURCE_MARK, Entry, Row, quoted_source, source_field

_PROPERTY = f"x-{SOURCE_MARK}"
_CHARACTER = '<ph type="x-char-{0}"/>'
_START = """<?xml version="1.0" encoding="UTF-8"?>
<tmx version="1.4">
  <header creationtool="ebmt" creationtoolversion="{}" segtype="sentence" o-tmf="ebmt"
          adminlang="en" srclang="en" datatype="plaintext"/>
  <body>
"""


def read_tmx(file: OpenFile) -> Iterator[Row]:
    for unit in units(file, "tmx", ["tu"]):
        codes = InlineCodes()
        variants = [
            (language_code(variant), codes.text(segment))
            for variant in unit.iterchildren("{*}tuv")
            for segment in variant.iterchildren("{*}seg")
        ]
        source = next(
            (one.text for one in unit.iterchildren("{*}prop") if one.get("type") == _PROPERTY), None
        )
        yield from pairs_among(variants, line_of(unit), file.name, source_field(source))


def write_tmx(file: BinaryIO, entries: Iterable[Entry]) -> None:
    file.write(_START.format(version("ebmt")).encode())
    for ja, en, source in entries:
        lines = [f'<prop type="{_PROPERTY}">{as_content(quoted_source(source))}</prop>'] if source else []
        lines += [
            f'<tuv xml:lang="{code}"><seg>{as_content(text, _CHARACTER)}</seg></tuv>'
            for code, text in (("en", en), ("ja", ja))
        ]
        file.write(("\n      ".join(["    <tu>", *lines]) + "\n    </tu>\n").encode())
    file.write(b"  </body>\n</tmx>\n")
