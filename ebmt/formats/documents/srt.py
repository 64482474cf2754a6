"""SubRip subtitles. Numbers and times stay, and a sentence over two lines of a cue is translated as one."""

import re
from functools import partial
from itertools import groupby

from ebmt.errors import FileError
from ebmt.formats.documents.document import Document
from ebmt.formats.documents.plain import lines_of
from ebmt.text.passages import Passage

_TIME = r"\d+:\d\d?(?::\d\d?)?(?:[,.:]\d+)?"
_TIMING = re.compile(rf"\s*{_TIME}\s*-+>\s*{_TIME}")


def read_srt(text: str, name: str) -> Document:
    document, lines = Document(name), lines_of(text)
    first = next((number for number, line in enumerate(lines) if _TIMING.match(line)), None)
    if first is None and text.strip():
        raise FileError(name, "it is not SRT: no line gives times, as in 00:00:01,000 --> 00:00:02,500", 1)

    def is_spoken(number: int) -> bool:
        line, following = lines[number].strip(), "".join(lines[number + 1 : number + 2])
        is_frame = not line or _TIMING.match(line) or (line.isdecimal() and _TIMING.match(following))
        return number > (first or 0) and not is_frame

    for spoken, group in groupby(range(len(lines)), is_spoken):
        numbers = list(group)
        block = "".join(lines[number] for number in numbers)
        words = block.rstrip("\r\n") if spoken else ""
        if words:
            line_end = re.search(r"\r\n?|\n", block)
            passage = Passage(re.sub(r"\r\n?", "\n", words), is_strict=True, is_wrapped=True)
            document.add(passage, numbers[0] + 1, partial(_as_cue, line_end[0] if line_end else "\n"))
        document.parts.append(block[len(words) :])
    return document


def _as_cue(line_end: str, translation: str) -> str:
    """A translation as the lines of a cue, without blank ones, which would end it."""
    return line_end.join(line for line in re.split(r"[\r\n]", translation) if line.strip())
