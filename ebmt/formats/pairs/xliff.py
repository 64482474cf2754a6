"""XLIFF 1.2 and 2, as pairs."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from ebmt.formats.languages import language_of
from ebmt.formats.markup.inline import InlineCodes, as_content
from ebmt.formats.markup.xml import Element, line_of, local_name
from ebmt.formats.markup.xml_stream import units
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.multilingual import language_code, pairs_among
from ebmt.formats.pairs.rows import (
    SOURCE_MARK,
    BadRow,
    Entry,
    Pair,
    Row,
    by_script,
    quoted_source,
    source_field,
)
from ebmt.text.language import JAPANESE_LETTER, Language

_Segment = tuple[Element | None, Element | None, str]  # source, target and state
_UNFINISHED = ("new", "initial", "needs-")
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_START_1 = """<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">
  <file original="examples" datatype="plaintext" source-language="en" target-language="ja">
    <body>
"""
_UNIT_1 = """      <trans-unit id="{id}" approved="yes" xml:space="preserve">
        <source>{en}</source>
        <target state="translated">{ja}</target>{note}
      </trans-unit>
"""
_NOTE_1 = f'\n        <note from="{SOURCE_MARK}">{{}}</note>'
_START_2 = """<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="ja">
  <file id="examples" xml:space="preserve">
"""
_UNIT_2 = """    <unit id="{id}">{note}
      <segment state="translated">
        <source>{en}</source>
        <target>{ja}</target>
      </segment>
    </unit>
"""
_NOTE_2 = f'\n      <notes><note category="{SOURCE_MARK}">{{}}</note></notes>'


def read_xliff(file: OpenFile) -> Iterator[Row]:
    for unit in units(file, "xliff", ["trans-unit", "unit"]):
        if unit.get("restype") == "x-gettext-domain-header":
            continue
        line = line_of(unit)
        notes = (one for one in unit.iter("{*}note") if SOURCE_MARK in (one.get("from"), one.get("category")))
        fields = source_field(next((note.text for note in notes), None))
        originals = {
            data.get("id", ""): InlineCodes().text(data) for data in unit.iterfind("{*}originalData/*")
        }
        for source, target, state in _segments_2(unit) if local_name(unit) == "unit" else _segments_1(unit):
            codes = InlineCodes(originals)
            texts = [codes.text(side) if side is not None else "" for side in (source, target)]
            if not texts[1].strip():
                yield BadRow("it is not translated", line, file.name, is_fault=False)
            elif state.startswith(_UNFINISHED):
                yield BadRow(f"its state is {state}", line, file.name, is_fault=False)
            else:
                languages = (
                    _code(unit, source, "source-language", "srcLang"),
                    _code(unit, target, "target-language", "trgLang"),
                )
                for row in pairs_among(_variants(languages, texts), line, file.name, fields):
                    if isinstance(row, Pair):
                        row = row._replace(target=Language.JA if row.ja == texts[1] else Language.EN)
                    yield row


def _segments_1(unit: Element) -> Iterator[_Segment]:
    """The segments of an XLIFF 1.2 unit: one, or one for each sentence where a tool has divided it."""
    target = unit.find("{*}target")
    state = "" if target is None or unit.get("approved") == "yes" else target.get("state", "")
    sources, targets = (
        {} if side is None else {mark.get("mid"): mark for mark in side.iterfind(".//{*}mrk[@mtype='seg']")}
        for side in (unit.find("{*}seg-source"), target)
    )
    if sources and targets:
        yield from ((mark, targets.get(key), state) for key, mark in sources.items())
    else:
        yield unit.find("{*}source"), target, state


def _segments_2(unit: Element) -> Iterator[_Segment]:
    for segment in unit.iterchildren("{*}segment"):
        yield segment.find("{*}source"), segment.find("{*}target"), segment.get("state", "")


def _code(unit: Element, side: Element | None, *attributes: str) -> str:
    own = "" if side is None else language_code(side)
    return own or next(
        (code for one in unit.iterancestors() for code in map(one.get, attributes) if code), ""
    )


def _variants(codes: tuple[str, str], texts: list[str]) -> list[tuple[str, str]]:
    """A source and a target, each with its language code.

    The script decides where the file names no target language, or repeats the source's, as one made for translating
    often does.
    """
    source, target = codes
    is_third = any(code and not language_of(code) for code in codes)
    if is_third or (source and target and language_of(source) is not language_of(target)):
        return list(zip(codes, texts, strict=True))
    if texts[0] != texts[1] and not JAPANESE_LETTER.search("".join(texts)):
        return [("en", texts[0])]
    return list(
        zip(("ja", "en"), by_script(*(texts if language_of(source) == "ja" else texts[::-1])), strict=True)
    )


def write_xliff_1(file: BinaryIO, entries: Iterable[Entry]) -> None:
    file.write((_DECLARATION + _START_1).encode())
    _write_units(file, entries, _UNIT_1, _NOTE_1, '<x id="c{1}" ctype="x-char-{0}"/>')
    file.write(b"    </body>\n  </file>\n</xliff>\n")


def write_xliff_2(file: BinaryIO, entries: Iterable[Entry]) -> None:
    file.write((_DECLARATION + _START_2).encode())
    if not _write_units(file, entries, _UNIT_2, _NOTE_2, '<cp hex="{0}"/>'):
        file.write(b'    <group id="empty"/>\n')  # a file must hold something
    file.write(b"  </file>\n</xliff>\n")


def _write_units(file: BinaryIO, entries: Iterable[Entry], unit: str, note: str, character: str) -> int:
    number = 0
    for number, (ja, en, source) in enumerate(entries, 1):
        label = note.format(as_content(quoted_source(source))) if source else ""
        file.write(
            unit.format(
                id=number, ja=as_content(ja, character), en=as_content(en, character), note=label
            ).encode()
        )
    return number
