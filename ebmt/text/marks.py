"""Finds a text's inline markup, or marks: tags, Markdown's emphasis and links, and accelerators."""

import re
from collections import Counter
from dataclasses import dataclass
from enum import Enum, auto

from ebmt.text import wrapping
from ebmt.text.accelerators import IsWord, accelerators
from ebmt.text.function_words import PARTICLES
from ebmt.text.protection import ELEMENTS, PROTECTED, TAG


class Kind(Enum):
    OPENING = auto()
    CLOSING = auto()
    LOOSE = auto()  # a comment, a footnote, or a tag whose partner is in another sentence
    BREAK = auto()  # <br>, <p>
    SPACE = auto()  # &nbsp;, or the end of a wrapped line
    SPELLING = auto()  # don&#39;t, file(s)
    KEY = auto()  # an accelerator


@dataclass(slots=True)
class Mark:
    """One piece of markup, and its span in the written text."""

    start: int
    end: int
    kind: Kind
    filler: str = ""  # what the sentence has in its place
    partner: int = -1  # for one of a pair, the index of the other


MAY_BE_MARKED = re.compile(r"[<*_~\[&\\]|\{#|\(e?s\)|[A-Za-z][`´][a-z]")
_TAG = re.compile(TAG)
_TOKEN = re.compile(
    r"""
      (?P<loose><!--[^\n]{0,2000}?--> | \[\^[\w-]{1,40}\] | \[![A-Z]{3,10}\] | \{[\#\\][^{}\n]{1,80}\})
    | (?P<break>\\n(?![a-z])|(?<=[^\s\\])\\n|\\$)
    | (?P<space>&(?:nbsp|ensp|emsp|thinsp|\#160);)
    | (?P<apostrophe>(?<=[A-Za-z])(?:&(?:apos|rsquo|\#0?39|\#x27|\#8217);(?=[a-z]) | [`´](?=(?:[tsmd]|re|ve|ll)\b(?!`))))
    | (?P<plural>(?<=[a-z]{2})\(e?s\))
    | (?P<quote>&quot;)
    | (?P<angle>&lt;(?=[^ -~]) | (?<=[^ -~])&gt;)
    | (?P<code>\[/?(?:b|i|u|s|url|color|size|quote)(?:=[^\[\]\n]{1,500})?\](?![(\[]\w))
    | (?P<key>[(（]_[A-Za-z0-9][)）])
    | (?P<link>!?\[)
    | (?P<target>\](?:
          \((?=[!-~)]|[^()\n]{0,200}[./\#])(?>(?:[^()\n]|\([^()\n]{0,200}\)){0,2000})\) | \[[\w .-]{0,80}\]
      )?)
    | (?P<emphasis>(?<![*])\*{1,3}(?![*]|\.\w) | (?<!_)(?!__[a-z_]{1,40}__)_{1,3}(?!_) | (?<!~)~~(?!~))
    | """
    + PROTECTED.pattern,
    re.VERBOSE | re.ASCII | re.MULTILINE,
)
_NAME = re.compile(r"[<\[](/?)([^\s/>=\]]+)")
_GOES_ON = re.compile(rf" [a-z]|'s| ?(?:{PARTICLES})")
_BEGINNING = re.compile(r"(?:^|[\n.!?。！？>])\s*$")
_END = re.compile(r"[ \t]*(?:$|[\r\n<])")
_INLINE = re.compile(rf"(?!</?(?:br|p|div|li|td)\b){TAG}")
_REACH = 120  # characters in which to look past other tags for a neighbouring word
_WORD_CHARACTER = re.compile("[A-Za-z0-9]")


def find_marks(text: str, is_wrapped: bool = False, is_word: IsWord | None = None) -> list[Mark]:
    """The marks of a text, in order. The pairs among them are properly nested, even if the text's are not.

    With `is_wrapped`, a line end inside a sentence is a mark too.
    """
    marks, others = [], []
    if MAY_BE_MARKED.search(text):
        marks = _Scanner(text).marks()
        others += [Mark(*span, Kind.KEY) for span in accelerators(text, is_word)]
    if is_wrapped:
        others += [Mark(*end.span(), Kind.SPACE, wrapping.filler(end)) for end in wrapping.soft_breaks(text)]
    taken = {place for mark in marks for place in range(mark.start, mark.end)} if others else set()
    for mark in others:  # `_` is emphasis before it is a key
        if taken.isdisjoint(places := range(mark.start, mark.end)):
            marks.append(mark)
            taken.update(places)
    marks.sort(key=lambda mark: mark.start)
    opened = []
    for index, mark in enumerate(marks):
        if mark.kind is Kind.OPENING:
            opened.append(index)
        elif mark.kind is Kind.CLOSING:
            mark.partner = opened.pop()
            marks[mark.partner].partner = index
    return marks


class _Scanner:
    """Finds marks in one pass, pairing them with a stack of those that are open."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._found: list[Mark] = []
        self._open: list[tuple[str, int, int]] = []  # name, start, end
        self._counts: Counter[str] = Counter()

    def marks(self) -> list[Mark]:
        for token in _TOKEN.finditer(self._text):
            start, end = token.span()
            match token.lastgroup:
                case "loose":
                    self._found.append(Mark(start, end, Kind.LOOSE))
                case "break":
                    self._found.append(Mark(start, end, Kind.BREAK, "\n"))
                case "space":
                    self._found.append(Mark(start, end, Kind.SPACE, " "))
                case "apostrophe":
                    self._found.append(Mark(start, end, Kind.SPELLING, "'"))
                case "plural":
                    self._found.append(Mark(start, end, Kind.SPELLING, token[0][1:-1]))
                case "quote":
                    if not self._close("&", start, end):
                        self._push("&", start, end)
                case "angle" if token[0] == "&lt;":
                    self._push("&lt;", start, end)
                case "angle":
                    self._close("&lt;", start, end)
                case "link":
                    self._push("[", start, end)
                case "target" if end - start > 1:
                    self._close("[", start, end)
                case "target" if self._open and self._open[-1][0] == "[":
                    self._pop()
                case "emphasis":
                    self._emphasis(start, end)
                case group if group == "code" or _TAG.fullmatch(token[0]):
                    self._tag(start, end)
        while self._open:
            self._unpaired(*self._pop()[1:])
        return self._found

    def _push(self, name: str, start: int, end: int) -> None:
        self._open.append((name, start, end))
        self._counts[name] += 1

    def _pop(self) -> tuple[str, int, int]:
        self._counts[self._open[-1][0]] -= 1
        return self._open.pop()

    def _close(self, name: str, start: int, end: int) -> bool:
        if not self._counts[name]:
            return False
        while (opening := self._pop())[0] != name:
            self._unpaired(*opening[1:])
        is_block = ELEMENTS.get(name[1:]) in ("block", "kept")
        self._found += (
            [Mark(*opening[1:], Kind.BREAK, "\n"), Mark(start, end, Kind.BREAK, "\n")]
            if is_block
            else [Mark(*opening[1:], Kind.OPENING), Mark(start, end, Kind.CLOSING)]
        )
        return True

    def _emphasis(self, start: int, end: int) -> None:
        run, before, after = self._text[start:end], self._text[start - 1 : start], self._text[end : end + 1]
        is_strong = run[0] != "_" and len(run) > 1  # may stand inside a word, as 2*3*4 and a_b_c may not
        if before.strip() and (is_strong or not _WORD_CHARACTER.match(after)):
            top = self._open[-1][0] if self._open else run
            if top != run and run.startswith(top) and self._counts[run[len(top) :]]:  # **very *much***
                self._close(top, start, start + len(top))
                run, start = run[len(top) :], start + len(top)
            if self._close(run, start, end):
                return
        if after.strip(" \t\r\n),.;") and (is_strong or not _WORD_CHARACTER.match(before)):
            self._push(run, start, end)

    def _tag(self, start: int, end: int) -> None:
        is_closing, name = self._name(start)
        if name.rstrip("0123456789") in ("br", "hr"):
            self._found.append(Mark(start, end, Kind.BREAK, "\n"))
        elif self._text[end - 2] == "/" or (is_closing and not self._close(f"<{name}", start, end)):
            self._unpaired(start, end)
        elif not is_closing:
            self._push(f"<{name}", start, end)

    def _name(self, start: int) -> tuple[bool, str]:
        found = _NAME.match(self._text, start)
        return (bool(found[1]), found[2].lower()) if found else (False, "")

    def _unpaired(self, start: int, end: int) -> None:
        """Record a tag without a partner as a mark, unless it serves as a word: `Press <Enter>`, `<x1/> was saved`.

        Such a tag stays in the text, where it becomes a protected span.
        """
        text = self._text
        if text[start] != "<":
            return
        is_closing, name = self._name(start)
        is_object = text[end - 2] == "/" or ELEMENTS.get(name) == "object"
        if not (is_closing or is_object or name in ELEMENTS or name[-1].isdigit() or "=" in text[start:end]):
            return
        before = _INLINE.sub("", text[max(0, start - _REACH) : start])[-4:]
        after = _INLINE.sub("", text[end : end + _REACH])
        goes_on = bool(_GOES_ON.match(after))
        if _BEGINNING.search(before):
            is_word = goes_on and not is_closing
        elif _END.match(after):
            is_word = is_object and before.endswith(" ")
        else:
            is_word = is_object or (goes_on and not is_closing and not _WORD_CHARACTER.match(before[-1]))
        if not is_word:
            is_block = ELEMENTS.get(name) in ("block", "kept")
            self._found.append(
                Mark(start, end, Kind.BREAK, "\n") if is_block else Mark(start, end, Kind.LOOSE)
            )
