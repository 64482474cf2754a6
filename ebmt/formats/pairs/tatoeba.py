"""Tatoeba's per-language exports: tab-separated, unquoted, and packed by bzip2.

A file of sentences has `id, language, text`, and a file of links has `sentence id, translation id`.
"""

import bz2
from collections.abc import Iterator
from functools import partial

from ebmt.errors import FileError
from ebmt.formats import limits
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.rows import Entry

FILES = ("jpn/jpn_sentences.tsv.bz2", "eng/eng_sentences.tsv.bz2", "jpn/jpn-eng_links.tsv.bz2")
SOURCE = "tatoeba"
CREDIT = (
    "The sentences are by the contributors to Tatoeba (https://tatoeba.org), under CC BY 2.0 FR "
    "(https://creativecommons.org/licenses/by/2.0/fr/). Give this credit wherever you pass them on."
)
_NULL = "\\N"


def joined(japanese: OpenFile, english: OpenFile, links: OpenFile) -> Iterator[Entry]:
    """The pairs that the links make of the two files of sentences. A link to a deleted sentence gives none."""
    linked = dict.fromkeys((first, second.partition("\t")[0]) for first, second in _rows(links, 2))
    wanted = {number for link in linked for number in link}
    ja, en = (
        {
            number: text
            for number, _, text in _rows(file, 3)
            if number in wanted and text.strip() not in ("", _NULL)
        }
        for file in (japanese, english)
    )
    numbers = dict.fromkeys(link if link[0] in ja else link[::-1] for link in linked)  # either may come first
    entries = [
        Entry(ja[first], en[second], SOURCE) for first, second in numbers if first in ja and second in en
    ]
    if not entries:
        raise FileError(links.name, "it links no Japanese sentence to an English one")
    yield from entries


def _rows(file: OpenFile, width: int) -> Iterator[list[str]]:
    size = number = 0
    file.stream.seek(0)
    try:
        with bz2.open(file.stream) as packed:
            for number, line in enumerate(iter(partial(packed.readline, limits.LONGEST_LINE), b""), 1):
                if (size := size + len(line)) > limits.LARGEST_FILE:
                    raise FileError(file.name, limits.too_large(limits.LARGEST_FILE))
                if not (text := line.decode().lstrip("\ufeff").rstrip("\r\n")):
                    continue
                fields = text.split("\t", width - 1)
                if len(fields) < width or not fields[0].isdecimal() or len(line) == limits.LONGEST_LINE:
                    raise FileError(file.name, "it is not a row of a Tatoeba export", number)
                yield fields
    except UnicodeDecodeError:
        raise FileError(file.name, "it is not UTF-8", number) from None
    except (EOFError, OSError):
        raise FileError(file.name, "it is not packed by bzip2, or is cut short") from None
