"""Markdown. markdown-it finds the blocks, and their text is replaced where it stands in the source."""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import chain, pairwise, repeat
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.common.utils import normalizeReference
from markdown_it.token import Token

from ebmt.errors import FileError
from ebmt.formats.documents.document import Document
from ebmt.formats.documents.html import add_html
from ebmt.formats.documents.limits import DEEPEST_MARKUP, TOO_DEEP
from ebmt.formats.documents.plain import lines_of
from ebmt.text import wrapping
from ebmt.text.passages import Passage

_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*\r?\n(?=[\w\"#-]+ ?[:= ])(?s:.*?)^(?:\1|\.\.\.)[ \t]*\r?$", re.MULTILINE
)
_CELL = re.compile(r"(?>(?:\\.|[^|\\\r\n])+)")
_REFERENCE = re.compile(r"`[^`]*+`|(?<![\]\\])\[([^\[\]\n]{1,200})\](?:\[([^\[\]\n]{0,200})\]|(?![(\[]))")
_SPECIAL = re.compile(r"(?<!\\)(?:<[A-Za-z/!?][^<>\n]{0,200}>?|\]\([^()\n]{0,200}|[*_`])")


class _Block(NamedTuple):
    start: int
    end: int
    line: int
    content: str = ""  # without what begins each line; empty for HTML
    breaks: tuple[str, ...] = ()  # what stands between its lines in the source
    is_cell: bool = False


def read_markdown(text: str, name: str) -> Document:
    document, done = Document(name), 0
    front = _FRONT_MATTER.match(re.sub("\r(?!\n)", "\n", text))
    hidden = front.end() if front else 0
    parser = MarkdownIt("commonmark", {"maxNesting": DEEPEST_MARKUP + 3}).enable("table").disable("inline")
    environment: dict[str, Any] = {}
    tokens = parser.parse(re.sub(r"[^\r\n]", "", text[:hidden]) + text[hidden:], environment)
    for block in _blocks(tokens, lines_of(text), name):
        document.parts.append(text[done : block.start])
        done = block.end
        if block.content:
            _add_text(document, block, text[block.start : block.end], environment.get("references", {}))
        else:
            add_html(document, text[block.start : block.end], block.line)
    document.parts.append(text[done:])
    return document


def _blocks(tokens: list[Token], lines: list[str], name: str) -> Iterator[_Block]:
    starts = [0]
    for line in lines:
        starts.append(starts[-1] + len(line))
    in_table = False
    for token in tokens:
        in_table = token.type == "table_open" or (in_table and token.type != "table_close")
        first, last = token.map or (0, 0)
        if token.level > DEEPEST_MARKUP:
            raise FileError(name, TOO_DEEP, first + 1)
        if token.type == "html_block" and not lines[first].lstrip().startswith(">"):
            yield _Block(starts[first], starts[last], first + 1)
        elif token.type == "tr_open":
            for cell in _CELL.finditer(lines[first]):
                if content := cell[0].strip():
                    start = starts[first] + cell.start() + cell[0].index(content)
                    yield _Block(start, start + len(content), first + 1, content, is_cell=True)
        elif token.type == "inline" and not in_table and token.content and not token.content.startswith("$$"):
            yield from _located(token.content, lines[first:last], starts[first], first + 1)


def _located(content: str, lines: list[str], offset: int, number: int) -> Iterator[_Block]:
    """Find a block's content in its source lines, and yield it with its offsets.

    Each line of the content is the end of a line of the source, but for a heading's closing marks.
    """
    own, source, spans = [line.strip() for line in content.split("\n")], "".join(lines), []
    place = 0
    for words, line in zip(own, lines, strict=False):
        if (start := line.rfind(words)) < 0:
            return
        spans.append((place + start, place + start + len(words)))
        place += len(line)
    breaks = tuple(source[before[1] : after[0]] for before, after in pairwise(spans))
    yield _Block(offset + spans[0][0], offset + spans[-1][1], number, "\n".join(own), breaks)


def _add_text(document: Document, block: _Block, original: str, references: Mapping[str, Any]) -> None:
    """Add a block of text as a passage.

    A sentence that is wrapped over lines becomes one line, since a line end within Japanese would show as a space.
    """
    soft = {space.start(): space for space in wrapping.soft_breaks(block.content)}
    breaks, kept = iter(block.breaks), []

    def line_end(found: re.Match[str]) -> str:
        written, space = next(breaks), soft.get(found.start())
        if space and not written.startswith("  ") and not found.string.endswith("\\", 0, found.start()):
            return wrapping.filler(space)
        kept.append(written)
        return "\n"

    text, labels = _with_numbered_references(re.sub("\n", line_end, block.content), references)

    def written(translation: str) -> str:
        if translation == text:
            return original
        translation = _SPECIAL.sub(partial(_escaped, text), translation)
        if block.is_cell:
            translation = re.sub(r"(?<!\\)\|", r"\\|", translation)
        translation = re.sub(
            r"\]\[(\d+)\]", lambda found: f"][{labels.get(found[1], found[1])}]", translation
        )
        line_ends = chain(kept, repeat(" "))
        return re.sub(r"[\r\n]+", lambda _: next(line_ends), translation)

    document.add(Passage(text, is_strict=True), block.line, written)


def _with_numbered_references(text: str, references: Mapping[str, Any]) -> tuple[str, dict[str, str]]:
    """The text with a number as the label of each reference link, and the label that each number stands for.

    `[Home]` finds its address by its own words, so its translation must name them: `[ホーム][Home]`.
    """
    labels: dict[str, str] = {}

    def numbered(found: re.Match[str]) -> str:
        label = found[2] or found[1]
        if not label or label.startswith("^") or normalizeReference(label) not in references:
            return found[0]
        number = f"0{len(labels)}"
        labels[number] = label
        return f"[{found[1]}][{number}]"

    return _REFERENCE.sub(numbered, text) if references else text, labels


def _escaped(source: str, special: re.Match[str]) -> str:
    """Escape a piece of markup that the source lacks. It came from an example or a full-width sign, and is text."""
    return special[0] if re.sub(r"(?<=%)\d+\$", "", special[0]).split()[0] in source else f"\\{special[0]}"
