"""Divides a text into what is translated and what only lays it out: list marks, columns, ellipses."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from ebmt.text.function_words import PARTICLES
from ebmt.text.marked_text import trimmed
from ebmt.text.protection import EMOJI, EMOJI_PARTS, PICTURES, PROTECTED, inside
from ebmt.text.sentences import QUOTATION, Span

_LINE = re.compile(r"[^\n\r\v\f\x85\u2028\u2029]+")
_ORNAMENTS = f"•‣・･※†‡§¶»«\u2190-\u21ff\u2500-\u25ff{PICTURES}{EMOJI_PARTS}"
_LEAD = re.compile(
    rf"""(?>(?:\s*+(?:
      {EMOJI} | [{_ORNAMENTS}①-⓿]
    | [-–—*+\#>=|~:＊＃＞－]++(?=\s|[^\x00-\x7f]) | [*\#>=]{{2,}}+ | > | (?://++|;++)(?=\s|[^\x00-\x7f]) | \.{{3,}}+ | […‥]
    | \[[ xX]\](?=\s) | \[[0-9]{{1,3}}\](?=\s) | \[?[0-9]{{1,2}}(?::[0-9]{{2}}){{1,2}}\]
    | [(（](?:\d{{1,3}}|[a-zA-Z]|[ivx]{{2,4}})[)）](?!{PARTICLES})
    | \d{{1,3}}(?:[.．]\d{{1,3}}){{0,5}}[.．)）](?=\s|[^\x00-\x7f\d])
    | \d{{1,3}}(?:\.\d{{1,3}}){{1,5}}(?=[ ][A-Z][a-z]{{2}})
    | (?:[a-z][.)]|[A-Z]\)|[ivx]{{2,4}}[.)])(?=\s)
    ))+)""",
    re.VERBOSE,
)
_IS_A_WORD = re.compile(rf" ?(?:{PARTICLES})(?![ぁ-ゖ])")  # ★を押す
_BACKWARD_TAIL = re.compile(rf"[\s{_ORNAMENTS}.…‥:：!！?？*#=<>|–—-]+")
_TAIL = re.compile(
    rf"\s(?![.!?]$)|(?<=[?？])[!！?？]|[{_ORNAMENTS}…‥]|\.\.|[*#=>-]{{2}}|(?<=[^\x00-\x7f])[*#|]"
)
# A colon after a clause stays with it, since examples show how such a clause is worded.
_LABEL = re.compile(r"((?:[!-~]+ ){0,2}[!-~]+|[^:：]*[^ぁ-ゖ:：]|.*[)）])[:：]")
# WARNING: the disk is full
_LABELLED = re.compile(r"((?:[A-Z][A-Za-z]+(?: [A-Za-z0-9]+)?(?=: )|[^\s!-~ぁ-ゖ：「（]{1,12}))[:：]")
_COLUMN = re.compile(r"\t| {3,}|　{2,}| \| |｜")
_NARROW_COLUMN = re.compile("  ")
# m(_ _)m, (^o^)/, (´・ω・`)
FACE = re.compile(
    r"(?:(?<![A-Za-z])[mｍo](?=[(（])|[\\＼ヽ])?[(（](?=[^()（）]{0,12}[\^＾_＿´;；∀ωД▽≧><])"
    r"[ \^＾_＿´`｀;；:*＊'\"~・･.。°ﾟ゜∀ωДд▽∇◇≧≦><＞＜oOTvー=+@-]{3,12}[)）](?:[mｍovb](?![A-Za-z])|[/／ノﾉ])?"
)
_DASH = re.compile(
    r" (?:--?|[–—]) |(?<=[a-z])(?:\.{3}|…) |(?<=[ぁ-ゖ])(?:…++|・{3,}+)(?![ぁ-ゖ。、」])| [:;]-?[()DP](?:$| (?=[A-Z]))"
    rf"| ?{FACE.pattern} ?"
    rf"|(?:{EMOJI})(?:。|(?!{PARTICLES}| ?[a-z0-9,、]| (?:{PARTICLES})))"
)
_JOINT = re.compile(r" (?:[&/>+=→⇒~～〜＆]|&amp;|&gt;|->|=>) |[→⇒／＆　]")
_CHOICES = re.compile(r"[A-Z][a-z]+(?:/[A-Z][a-z]+)+")  # Yes/No
_SLASH = re.compile("/")
_FRAME = re.compile(r"[-~〜～=＝<＜《«≪*＊#+_/\\|]++")
_MIRRORED = str.maketrans("<＜《«≪", ">＞》»≫")
_NUMBERED_HEADING = re.compile(r"第[0-9０-９一二三四五六七八九十百]{1,4}[章節部条項話課回](?=\s)")
_CLAUSE = re.compile(r"[.?!。？！]$|[^ぁ-ゖ\s][はをが]|(?:[A-Za-z]+ ){3}[a-z]")
_ENCLOSED = re.compile(r"\(([^()]+)\)|（([^（）]+)）|\[([^\[\]]+)\]|【([^【】]+)】|<([^<>]* [^<>]*)>")
_REMARK = re.compile(r"(?:(?<=[^A-Za-z0-9])\([^()]+\)|（[^（）]+）)$")
# 【重要】…, [%s] …, and at the end … [y/N]
_HEADING = re.compile(
    rf"【[^【】]+】(?![ぁ-ゖ])|\[[^\[\]]+\](?= (?!{PARTICLES})[^a-z.\[]|(?<=%[a-z]\]) [a-z])"
)
_APPENDED = re.compile(r"(?:(?<=[^ -~]) ?\[[ -Z^-~]+|(?<=\S) \[\w+(?:/\w+)+)\]$")


def divisions(text: str, sentences: Callable[[str], list[Span]]) -> Iterator[list[Span]]:
    """Each way to split a text one step further, as the spans that are left to translate, the coarsest first.

    What lies between the spans is layout. A way that does not apply may leave the text whole.
    """
    yield [match.span() for match in _LINE.finditer(text)]
    yield [_without_frame(text)]
    yield [_without_edges(text)]
    yield _split(_COLUMN, text, PROTECTED)
    if text.startswith(("-", "%")):  # -a, --all  list everything
        yield _split(_NARROW_COLUMN, text, PROTECTED)
    yield sentences(text)
    if label := _LABEL.fullmatch(text) or _LABELLED.match(text):
        yield [label.span(1), (label.end(), len(text))]
    yield _split(_DASH, text, PROTECTED, QUOTATION)
    if enclosed := _ENCLOSED.fullmatch(text):
        yield [enclosed.span(enclosed.lastindex or 0)]
    if not _CLAUSE.search(text):  # File > Save
        yield _split(_JOINT, text, PROTECTED, QUOTATION)
    if _CHOICES.fullmatch(text):
        yield _split(_SLASH, text)
    heading = _HEADING.match(text) or _NUMBERED_HEADING.match(text)
    if heading and heading.end() not in inside(PROTECTED, text):
        yield [heading.span(), (heading.end(), len(text))]
    if (appended := _APPENDED.search(text)) and appended.start() not in inside(PROTECTED, text):
        yield [(0, appended.start()), appended.span()]
    if (remark := _REMARK.search(text)) and remark.start() not in inside(PROTECTED, text):
        is_value = remark[0].startswith("(%") and PROTECTED.fullmatch(remark[0][1:-1])  # the size (%d)
        yield [(0, len(text))] if is_value else [(0, remark.start()), remark.span()]


def after_list_mark(text: str) -> int:
    """The offset after the bullets and list numbers that open a text."""
    lead = _LEAD.match(text)
    if not lead or _IS_A_WORD.match(text, lead.end()) or lead.end() in inside(PROTECTED, text):
        return 0
    return lead.end()


def _without_frame(text: str) -> Span:
    """The span inside an ornament that stands on both sides of the text: <<< 保存 >>>, ～春～."""
    if (frame := _FRAME.match(text)) and 2 * (width := frame.end()) < len(text):
        inner = width, len(text) - width
        is_mirrored = text[inner[1] :] == frame[0][::-1].translate(_MIRRORED)
        is_apart = frame[0][-1] not in text[slice(*inner)] and inside(PROTECTED, text).isdisjoint(inner)
        if is_mirrored and is_apart:
            return inner
    return 0, len(text)


def _without_edges(text: str) -> Span:
    start, backward = after_list_mark(text), _BACKWARD_TAIL.match(text[::-1])
    tails = [tail.start() for tail in _TAIL.finditer(text, len(text) - backward.end())] if backward else []
    if not start and not tails:
        return 0, len(text)
    taken = inside(PROTECTED, text)
    return start, next((tail for tail in tails if tail not in taken and tail >= start), len(text))


def _split(separator: re.Pattern[str], text: str, *unbreakable: re.Pattern[str]) -> list[Span]:
    found = [match.span() for match in separator.finditer(text)]
    taken = set().union(*(inside(pattern, text) for pattern in unbreakable)) if found else set()
    gaps = [(0, 0), *(gap for gap in found if taken.isdisjoint(gap)), (len(text), len(text))]
    return [trimmed(text, before[1], after[0]) for before, after in pairwise(gaps)]
