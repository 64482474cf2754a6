"""gettext catalogues, as pairs. polib holds a whole file, and misreads octal escapes and `\\a`."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import BinaryIO

from ebmt.errors import FileError, InputError
from ebmt.formats.encodings import codec_named
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.rows import (
    SOURCE_MARK,
    BadRow,
    EmptyFileError,
    Entry,
    NoPairsError,
    Pair,
    Row,
    by_script,
    quoted_source,
    source_field,
)
from ebmt.formats.po_syntax import CUT_SHORT, header_language, quoted, statement, unescaped
from ebmt.text.language import JAPANESE_LETTER, Language
from ebmt.text.protection import PROTECTED

_CHARSET = re.compile(rb"Content-Type:[^\n]*charset\s*=\s*([\w.:-]+)", re.IGNORECASE)
_HEADER = (
    "Project-Id-Version: ebmt examples",
    "PO-Revision-Date: {now:%Y-%m-%d %H:%M%z}",
    "Last-Translator: none",
    "Language-Team: none",
    "Language: ja",
    "MIME-Version: 1.0",
    "Content-Type: text/plain; charset=UTF-8",
    "Content-Transfer-Encoding: 8bit",
    "Plural-Forms: nplurals=1; plural=0;",
)


@dataclass(slots=True)
class _Message:
    line: int = 0
    parts: dict[str, list[str]] = field(default_factory=dict)  # by keyword, still escaped
    is_fuzzy: bool = False
    is_obsolete: bool = False
    source: str | None = None

    def is_complete(self) -> bool:
        return any(keyword.startswith("msgstr") for keyword in self.parts)


def read_po(file: OpenFile) -> Iterator[Row]:
    charset = found[1].decode() if (found := _CHARSET.search(file.start(2**16))) else "utf-8"
    codec = "utf-8"
    with suppress(InputError):  # a template says CHARSET
        codec = codec_named(charset)
    if codec.startswith("utf"):  # a header that could be read as ASCII is not in UTF-16, whatever it says
        codec = "utf-8"
    language, is_empty, has_japanese, differs = None, True, False, False
    for message in _messages(file.name, file.lines(charset)):
        is_empty = False
        texts = {
            keyword: unescaped(parts, codec, "surrogateescape") for keyword, parts in message.parts.items()
        }
        if texts.get("msgid") == "" and "msgctxt" not in texts and not message.is_obsolete:
            language = header_language(file.name, message.line, texts.get("msgstr", ""))
        elif cause := _why_no_example(message, texts):
            yield BadRow(cause, message.line, file.name, is_fault=False)
        else:
            for original, translation in _forms(texts):
                ja, en = (original, translation) if language is Language.EN else (translation, original)
                if language is not Language.JA:  # a header often keeps its template's language, or has none
                    ja, en = by_script(ja, en)
                has_japanese, differs = has_japanese or bool(JAPANESE_LETTER.search(ja)), differs or ja != en
                target = Language.JA if ja is translation else Language.EN
                yield Pair(ja, en, message.line, file.name, source_field(message.source), target)
    if is_empty:
        raise EmptyFileError(file.name, "it is empty")
    if differs and not has_japanese and language is not Language.JA:
        raise NoPairsError(file.name, "neither its messages nor its translations are Japanese")


def _why_no_example(message: _Message, texts: dict[str, str]) -> str | None:
    if message.is_obsolete:
        return "it is obsolete"
    if not any(text.strip() for keyword, text in texts.items() if keyword.startswith("msgstr")):
        return "it is not translated"
    return "it is marked fuzzy" if message.is_fuzzy else None


def _forms(texts: dict[str, str]) -> list[tuple[str, str]]:
    """An entry's pairs of message and translation: one, or two for a singular and a plural.

    Japanese has one form for both, so a singular without its placeholders is dropped: `One file` is not `%d
    個のファイル`.
    """
    one = texts["msgid"], texts.get("msgstr", texts.get("msgstr[0]", ""))
    if "msgid_plural" not in texts:
        return [one]
    many = texts["msgid_plural"], texts.get("msgstr[1]") or one[1]
    one_fits, many_fits = (len(PROTECTED.findall(a)) == len(PROTECTED.findall(b)) for a, b in (one, many))
    return [many] if many_fits and not one_fits else list(dict.fromkeys([one, many]))


def _messages(name: str, lines: Iterable[str]) -> Iterator[_Message]:
    message, keyword = _Message(), ""
    for number, raw in enumerate(lines, 1):
        line = raw.strip().lstrip("\ufeff")
        if is_obsolete := line.startswith("#~") and bool(re.match(r'#~\s*(?:msg|")', line)):
            line = line[2:].lstrip()
        if not line:
            continue
        if message.is_complete() and line.startswith(("#", "msgctxt", "msgid")):
            yield message
            message, keyword = _Message(), ""
        if line.startswith("#,"):
            message.is_fuzzy |= "fuzzy" in re.split(r"[,\s]+", line)
        elif line.startswith(f"#. {SOURCE_MARK}:"):
            message.source = line.partition(":")[2]
        if line.startswith("#"):
            continue
        keyword, strings = statement(name, number, line, keyword, message.parts)
        message.line = (
            number if keyword == "msgid" and keyword not in message.parts else message.line or number
        )
        message.is_obsolete |= is_obsolete
        message.parts.setdefault(keyword, []).extend(strings)
    if message.is_complete():
        yield message
    elif message.parts:
        raise FileError(name, CUT_SHORT, message.line)


def write_po(file: BinaryIO, entries: Iterable[Entry]) -> None:
    """Write a catalogue with the English as msgid. Its second and later translations get a numbered msgctxt."""
    header = "".join(f"{line}\n" for line in _HEADER).format(now=datetime.now(UTC))
    file.write(f'msgid ""\nmsgstr {quoted(header)}\n'.encode())
    seen: Counter[str] = Counter()
    for ja, en, source in entries:
        seen[en] += 1
        lines = [f"#. {SOURCE_MARK}: {quoted_source(source)}"] if source else []
        lines += [f'msgctxt "translation {seen[en]}"'] if seen[en] > 1 else []
        lines += [f"msgid {quoted(en)}", f"msgstr {quoted(ja)}"]
        file.write("\n".join(["", *lines, ""]).encode())
