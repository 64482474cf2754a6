"""Finds the line ends that only wrap a sentence to a width, and puts them back into its translation."""

import re
from collections.abc import Iterator, Sequence

from ebmt.text import function_words
from ebmt.text.protection import PROTECTED, inside

_LINE_END = re.compile(r"(?<=\S)[ \t]*+\r?\n[ \t]*+(?=\S)")
_FINISHED = re.compile(r"""[.!?:。！？：♪][\])"'”’」』）*_]*(?:</\w+>)*$|[」』]$""")
_NEW_ITEM = re.compile(
    r"[-*+>#|]+ |[•・]|--?[A-Za-z]|\w{1,3}[.)] |[\w-]+[:：]|[^\n]{0,60}?\S(?<![.!?])(?:  |\t)"
)
_WIDE = re.compile("[\u3000-\u9fff\uff00-\uffef]")
_PAUSE = re.compile(
    r" |(?<=[、。])(?![」』）])|(?<=[はがをにのとでもへて])(?=[^ぁ-ゖ、。？！」』）)\s*_<\]])"
)
_FULL_LINE = 60  # columns


def soft_breaks(text: str) -> Iterator[re.Match[str]]:
    """Each line end that falls inside a sentence, with the white space around it."""
    start = 0
    for end in _LINE_END.finditer(text):
        line = text[max(start, text.rfind("\n", start, end.start()) + 1) : end.start()]
        start = end.end()
        if _FINISHED.search(line[-40:]) or _NEW_ITEM.match(text, start, start + 80):
            continue
        if (
            line[-1] in ",、"
            or function_words.LAST.search(line[-12:])
            or (text[start].islower() and " " in line)
            or len(line) + len(_WIDE.findall(line)) >= _FULL_LINE
        ):
            yield end


def filler(space: re.Match[str]) -> str:
    """What replaces a line end when lines are joined: a space, or nothing between Japanese characters."""
    text, (start, end) = space.string, space.span()
    return "" if start and _WIDE.match(text, start - 1) and _WIDE.match(text, end) else " "


def with_breaks(text: str, breaks: Sequence[str]) -> str:
    """Put these line ends into a sentence, evenly and between words. One for which there is no room is left out."""
    taken = inside(PROTECTED, text)
    pauses = [pause for pause in _PAUSE.finditer(text) if pause.start() not in taken]
    written, done = "", 0
    for number, space in enumerate(breaks, 1):
        ideal = len(text) * number / (len(breaks) + 1)
        distances = {pause.span(): abs(pause.start() - ideal) for pause in pauses if pause.start() > done}
        if not distances:
            return written + text[done:] + "".join(rest for rest in breaks[number - 1 :] if rest.strip())
        start, end = min(distances, key=distances.__getitem__)
        written, done = written + text[done:start] + space, end
    return written + text[done:]
