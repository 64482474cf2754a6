"""Finds, in a sentence's translation, the words that translate some of its words."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

from ebmt.analysis.japanese import ginza
from ebmt.decoding.explain.results import Step, Translation
from ebmt.generation.english import plural, verb_form
from ebmt.text.function_words import content_of
from ebmt.text.normalisation import comparable
from ebmt.text.protection import PROTECTED, inside
from ebmt.text.sentences import Span

Translate = Callable[[str], Translation]
_Link = tuple[str, list[str]]  # source words, and the runs of target words that they gave

_NUMBER = re.compile(r"(?<=[%*])\d+\$|(?<=\{)\d+")
_INFLECTING = re.compile("(.*[^ぁ-ゖ])(する|[ぁ-ゖ]+)")
_ENDING = "(?:(?![をがはもへ]|から|ので|ため|とき|こと)[ぁ-ゖ])*"
_LETTERS = re.compile("[A-Za-z0-9]{2}|.ー")
_UNSPACED = re.compile("[ァ-ヶー]{2}|[一-鿿々]{2}")


class Correspondence:
    """Locates source words in one translation, so that their tags can be put around the right target words.

    It asks the derivation first. Where a template translated the words together with others, it translates them alone
    and searches for the result.
    """

    def __init__(self, target: str, steps: Sequence[Step], translate: Translate) -> None:
        self._target, self._translate = target, translate
        self._links = _links(steps)
        self._taken = inside(PROTECTED, target)

    def find(self, words: str, free: Sequence[Span], rank: int) -> Span | None:
        """The span of the target that translates `words`, within one of the `free` spans, or None.

        `rank` is how often the words occur earlier in the source. Of several places, the one of the same rank is
        taken.
        """
        key = _key(words)
        if found := self._first([words], free, rank):  # a placeholder, a number or a name
            return found
        if not key:
            return None
        for _, runs in (link for link in self._links if link[0] == key):
            if found := self._hull(runs, free, rank):
                return found
        alone = self._translate(words)
        if found := self._first([alone.text, *alone.alternatives], free, rank):
            return found
        parts = [link for link in (*self._links, *_links(alone.steps)) if link[0] in key]
        if found := self._hull([run for _, runs in parts for run in runs], free, rank):
            return found
        wholes = sorted((link for link in self._links if key in link[0]), key=lambda link: len(link[0]))
        return next(filter(None, (self._hull(runs, free, rank) for _, runs in wholes)), None)

    def _hull(self, runs: Iterable[str], free: Sequence[Span], rank: int) -> Span | None:
        """The span that covers the longest of these target strings, and the others that stand in the same free span."""
        hull = None
        for run in sorted(set(runs), key=lambda run: (-len(run), run)):
            if hull is None:
                hull = self._first([run], free, rank)
            elif near := self._places(run, [span for span in free if span[0] <= hull[0] < span[1]]):
                start, end = hull
                other = min(near, key=lambda place: max(place[0] - end, start - place[1]))
                hull = min(start, other[0]), max(end, other[1])
        return hull

    def _first(self, phrases: Iterable[str], free: Sequence[Span], rank: int) -> Span | None:
        for phrase in phrases:
            everywhere = self._places(phrase, [(0, len(self._target))])
            if places := self._places(phrase, free):
                return (
                    everywhere[rank] if rank < len(everywhere) and everywhere[rank] in places else places[0]
                )
        return None

    def _places(self, phrase: str, free: Sequence[Span]) -> list[Span]:
        """Where a phrase stands in the free spans, widened to whole words.

        The 戸 of 門戸 gives 門戸, and only if 戸 stands nowhere on its own.
        """
        for pattern in _patterns(phrase):
            found = [match.span() for match in re.finditer(pattern, self._target, re.IGNORECASE)]
            places = [
                place
                for place in dict.fromkeys(map(self._widened, found))
                if any(start <= place[0] and place[1] <= end for start, end in free)
                and not any(map(self._divides, place))
            ]
            if places:
                return [place for place in places if place in found] or places
        return []

    def _widened(self, span: Span) -> Span:
        start, end = span
        while self._is_within_a_word(start):
            start -= 1
        while self._is_within_a_word(end):
            end += 1
        return start, end

    def _is_within_a_word(self, place: int) -> bool:
        return bool(place and _UNSPACED.match(self._target, place - 1)) and place not in self._word_starts

    @cached_property
    def _word_starts(self) -> set[int]:
        return {token.start for token in ginza.tokenize(self._target)}

    def _divides(self, place: int) -> bool:
        return place in self._taken or bool(place and _LETTERS.match(self._target, place - 1))


def _key(words: str) -> str:
    return comparable(content_of(_NUMBER.sub("", words))).lower()


def _links(steps: Sequence[Step]) -> list[_Link]:
    """Source words with their target words, from the steps: each step whole, then, less surely, without its inner steps."""
    links = [(_key(step.source), [step.target]) for step in steps]
    for place, step in enumerate(steps):
        source, target = step.source, step.target
        for inner in steps[place + 1 :]:
            if inner.depth <= step.depth:
                break
            if inner.depth == step.depth + 1 and content_of(inner.target):
                source = source.replace(inner.source, " ", 1)
                target = target.replace(content_of(inner.target), "\n", 1)
        if source != step.source:
            links.append((_key(" ".join(source.replace(" _ ", " ").split())), target.split("\n")))
    return [(key, runs) for key, runs in links if key]


def _patterns(phrase: str) -> Iterator[str]:
    """Regular expressions for a phrase: as it is, and then as the sentence may have inflected it."""
    content = content_of(phrase)
    if not content:
        return
    inflecting = _INFLECTING.fullmatch(content)
    exact = re.escape(content).replace("%", r"%(?:\d+\$)?").replace(r"\{\}", r"\{\d*\}")
    yield exact
    if inflecting:
        yield re.escape(inflecting[1]) + "[ぁ-ゖ]" + _ENDING
    elif re.fullmatch("[A-Za-z -]+", content):
        first, _, rest = content.lower().partition(" ")
        forms = (verb_form(first, form) for form in ("past", "ing", "participle", "present"))
        yield "|".join(re.escape(f"{form} {rest}".strip()) for form in forms)
        *before, last = content.split()
        yield (
            re.escape(" ".join([*before, plural(last)]))
            + "|"
            + re.escape(content.removesuffix("s") or content)
        )
