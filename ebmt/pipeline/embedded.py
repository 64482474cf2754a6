"""Embedded segments: parts of a sentence that would mislead its parser, and are translated on their own.

A name or a quotation is replaced by a mask token meanwhile: Click <b>Save As</b>. A remark in brackets is taken out.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ebmt.decoding.explain.results import Step, Translation
from ebmt.lexicon.semantics import wordnet
from ebmt.pipeline.markup.correspondence import Correspondence, Translate
from ebmt.pipeline.offsets import rewritten, steps_within
from ebmt.text.arguments import Numbering
from ebmt.text.language import Language, has_letters
from ebmt.text.literals import is_acronym
from ebmt.text.protection import MASK_TOKEN, MOST_MASK_TOKENS, PROTECTED, inside, mask_token
from ebmt.text.sentences import Span, sentence_spans

_QUOTED = re.compile(r'「([^「」]+)」|\[([^\[\]]+)\]|"([^"]+)"|“([^“”]+)”')
_REMARK = re.compile(r" \([^()]+\)|(?<=[^ -~])\([^()]+\)|（[^（）]+）")
_JAPANESE_COMMAND = re.compile(
    r"(?:.*を.+|.+[うくぐすつぬぶむる]|.+\.\.\.)\n[」\]]? ?(?:を|ボタン|メニュー|タブ)"
)
_ITEM = r"[A-Z][\w-]*+(?>(?: [A-Z][\w-]*+)*)(?:\.\.\.)?"
_JAPANESE_ITEM = r"[ァ-ヶー一-鿿A-Za-z]++(?:\.\.\.)?"
_ARROW = "(?:>|→|->|&gt;)"
_NAMES = {
    Language.EN: re.compile(rf"(?<= ){_ITEM}(?>(?: {_ARROW} {_ITEM})+)"),  # File > Save
    Language.JA: re.compile(
        rf"{_JAPANESE_ITEM}(?>(?: ?{_ARROW} ?{_JAPANESE_ITEM})+)(?![ぁ-ゖ]{{2}})"
        r"|(?<![!-~])[A-Za-z][\w.]*+(?>(?:[-/][A-Za-z0-9][\w.]*+)+)",  # UTF-8, TCP/IP
        re.ASCII,
    ),
}
_ANCHOR = re.compile(r"(?:[!-~]+|[ァ-ヶー一-鿿]+[ぁ-ゖ]{0,3})$")
# The parser took the quotation for a name, and so for an object: 「行く。」を言う
_SAID = re.compile("(?<=[。？！])」[をに]?(?=[言答尋頼叫聞])")
_STOPPED_TWICE = re.compile(r'(?<=[.?!]")\.$')
_PARTICLE = re.compile("(?<=[^ぁ-ゖ])(?:[はがをにでとのへも]|から|まで){1,2}$")
_INFLECTION = re.compile("(?![はがをにでとのへもやか])[ぁ-ゖ]")
_STOPS = "。.?？!！:："


class EmbeddedSegment(NamedTuple):
    """A span of a sentence that is translated on its own."""

    start: int  # the offset of its first character
    end: int  # the offset after its last
    is_remark: bool = False  # it is in brackets, and is taken out rather than masked


def embedded_segments(sentence: str, marked: Sequence[Span], language: Language) -> list[EmbeddedSegment]:
    """A sentence's embedded segments, in order and without overlaps.

    `marked` are the spans that pairs of tags enclose.
    """
    found: list[EmbeddedSegment] = []
    candidates = sorted(_candidates(sentence, marked, language), key=lambda one: (one.start, -one.end))
    taken = inside(PROTECTED, sentence) if candidates else set()
    for segment in candidates:
        is_apart = (not found or found[-1].end <= segment.start) and taken.isdisjoint(segment[:2])
        if is_apart and 1 < segment.end - segment.start < len(sentence):
            found.append(segment)
    return found


def _candidates(sentence: str, marked: Sequence[Span], language: Language) -> Iterator[EmbeddedSegment]:
    yield from (EmbeddedSegment(*name.span()) for name in _NAMES[language].finditer(sentence))
    for remark in _REMARK.finditer(sentence):
        if remark.start() and has_letters(PROTECTED.sub("", remark[0]), language):
            yield EmbeddedSegment(*remark.span(), is_remark=True)
    quoted = [found.span(found.lastindex or 0) for found in _QUOTED.finditer(sentence)]
    for start, end in (*marked, *quoted):
        words = sentence[start:end]
        if _is_command(words, start > 1, sentence[end : end + 6]) or len(sentence_spans(words, language)) > 1:
            yield EmbeddedSegment(start, end)


def _is_command(words: str, is_within: bool, following: str) -> bool:
    """Whether quoted or marked words name a command or a menu item: Save As, 「開く」ボタン."""
    if first := re.match(r"[A-Z][a-z]+", words):
        is_title = " " in words and not re.search(r" [a-z]{5}|[a-z][.,?!]$", words)
        return is_within and (is_title or (first[0] == words.rstrip(".…") and _is_verb(first[0])))
    return bool(_JAPANESE_COMMAND.match(f"{words}\n{following}"))


def _uncapitalised(remark: Translation) -> Translation:
    """A remark without the capital that it would have as a label, unless it is a sentence or opens with a name."""
    first = re.match(r"[A-Z][a-z]+\b|A ", remark.text)
    if not first or remark.text[-1] in _STOPS or first[0] in remark.source:
        return remark
    if not any(step.target.startswith(first[0].lower()) for step in remark.steps):
        return remark
    return replace(remark, text=remark.text[0].lower() + remark.text[1:])


def _is_verb(word: str) -> bool:
    return bool(wordnet.senses(word.lower(), "v"))


def around_embedded(
    sentence: str, found: Sequence[EmbeddedSegment], translate: Translate, alternatives: int
) -> Translation:
    """Translate a sentence and its embedded segments separately, and put the translations together."""
    numbering = Numbering(sentence)

    def numbered(part: str) -> Translation:
        """Translate a part, and number its format arguments as they are in the whole sentence."""
        result = translate(numbering.removed(part))
        texts = [numbering.carried(part, text) for text in (result.text, *result.alternatives)]
        return replace(rewritten(result, result.source, texts[0]), alternatives=texts[1:])

    masks = (mask_token(n) for n in reversed(range(MOST_MASK_TOKENS)) if mask_token(n) not in sentence)
    frame, done, names, remarks = "", 0, {}, []
    for start, end, is_remark in found:
        frame += numbering.part(done, start)
        if is_remark:
            before = _ANCHOR.search(numbering.part(0, start)) if sentence[end:].strip(_STOPS) else None
            words = numbering.part(start, end).strip()[1:-1]
            remark = numbered(words)
            remark = _as_it_is(words, remark.to) if is_acronym(words) else _uncapitalised(remark)
            remarks.append((before[0] if before else "", len(frame), remark))
        else:
            frame += (mask := next(masks))
            names[mask] = numbered(numbering.part(start, end))
        done = end
    frame += numbering.part(done, len(sentence))
    if re.search(r'[.?!]["”]$', sentence) and re.search(r'\w.*[\ue000-\uf8ff]["”]$', frame):
        frame += "."  # the quotation has taken the sentence's stop with it
    outer = numbered(frame)
    options = [outer.text, *outer.alternatives]
    acronyms = [remark.text for _, _, remark in remarks if is_acronym(remark.text)]
    options.sort(key=lambda text: any(acronym in text for acronym in acronyms))  # not `IMF (IMF)`
    texts = options[: alternatives + 1]
    remarks = [one for one in remarks if not (one[2].text in acronyms and one[2].text in texts[0])]
    places = [
        _place_after(offset, outer) if anchor and texts[0] == outer.text else None
        for anchor, offset, _ in remarks
    ]
    for place, (_, _, remark) in sorted(
        ((place, one) for place, one in zip(places, remarks, strict=True) if place), key=lambda pair: -pair[0]
    ):
        texts[0] = _inserted(texts[0], place, remark)
    for known, (anchor, _, remark) in zip(places, remarks, strict=True):
        first = bool(known)
        texts[first:] = [_with_remark(text, anchor, remark, outer.steps, translate) for text in texts[first:]]
    texts = [_unmasked(text, names, "text") for text in texts]
    texts = [numbering.settled(_STOPPED_TWICE.sub("", _SAID.sub("」と", text))) for text in texts]
    steps = list(_steps(rewritten(outer, sentence, texts[0]), names))
    steps += steps_within(sentence, texts[0], [remark for _, _, remark in remarks])
    parts = [outer, *names.values(), *(remark for _, _, remark in remarks)]
    unknown = [word for part in parts for word in part.unknown]
    warnings = [
        replace(warning, detail=_unmasked(warning.detail, names, "source"))
        for part in parts
        for warning in part.warnings
    ]
    confidence = min(part.confidence for part in parts)
    return Translation(sentence, texts[0], outer.to, confidence, unknown, steps, texts[1:], warnings)


def _as_it_is(acronym: str, to: str) -> Translation:
    """The (WHO) after a name is no word."""
    spans = [(0, len(acronym))]
    return Translation(
        acronym,
        acronym,
        to,
        1.0,
        [],
        [Step(acronym, acronym, "copy", source_spans=spans, target_spans=spans)],
    )


def _unmasked(text: str, names: dict[str, Translation], side: str) -> str:
    return MASK_TOKEN.sub(lambda mask: getattr(names.get(mask[0]), side, mask[0]), text)


def _steps(outer: Translation, names: dict[str, Translation]) -> Iterator[Step]:
    """The sentence's steps with those of its masked segments put in.

    A segment's steps take the place of its mask token's step, or follow the others if a template held the token.
    """
    left = {mask: list(steps_within(outer.source, outer.text, [name])) for mask, name in names.items()}
    for step in outer.steps:
        if own := left.pop(step.source, None):
            yield from (replace(one, depth=one.depth + step.depth) for one in own)
        else:
            source, target = _unmasked(step.source, names, "source"), _unmasked(step.target, names, "text")
            yield replace(step, source=source, target=target)
    yield from (step for own in left.values() for step in own)


def _with_remark(
    text: str, anchor: str, remark: Translation, steps: Sequence[Step], translate: Translate
) -> str:
    """The text with a translated remark in brackets: after the translation of `anchor`, or else at the end."""
    found = Correspondence(text, steps, translate).find(anchor, [(0, len(text))], 0) if anchor else None
    return _inserted(text, found[1] if found else len(text.rstrip(_STOPS)), remark)


def _place_after(offset: int, result: Translation) -> int | None:
    """Where the translation of the word that ends at `offset` ends, if one step translated that word alone."""
    for step in reversed(result.steps):
        if len(step.source_spans) == len(step.target_spans) == 1 and step.source_spans[0][1] == offset:
            start, end = step.target_spans[0]
            end = start + len(_PARTICLE.sub("", result.text[start:end]))
            return None if _INFLECTION.match(result.text, end) else end
    return None


def _inserted(text: str, place: int, remark: Translation) -> str:
    return f"{text[:place]}{' ' if remark.to == Language.EN else ''}({remark.text}){text[place:]}"
