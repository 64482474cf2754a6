"""Saves a file and reads it, for the tests of the formats."""

from ebmt import ReadOptions
from ebmt.formats.pairs.reading import read_pairs
from ebmt.formats.pairs.rows import BadRow, Pair

CAT, DOG = ("猫です。", "It is a cat."), ("犬です。", "It is a dog.")


def saved(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def outline(rows):
    """A pair as its two sides, and a bad row as its line."""
    return [row[:2] if isinstance(row, Pair) else row.line for row in rows]


def read(path, content=None, is_glossary=False, **options):
    if content is not None:
        saved(path, content)
    return list(read_pairs(path, ReadOptions(**options), is_glossary=is_glossary))


def causes(rows):
    return [row.cause for row in rows if isinstance(row, BadRow)]
