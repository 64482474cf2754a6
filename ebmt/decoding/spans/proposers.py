"""The edges of the span pass: phrase pairs, repaired examples, tokens that stand for themselves, and joins."""

from collections.abc import Iterable, Iterator

from ebmt.analysis.tree import Tree
from ebmt.decoding.plans import NumberedPhrase, Plans
from ebmt.decoding.spans.inside_outside import Join
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model import features as f
from ebmt.model.edge import By, Edge
from ebmt.model.pattern import Layer
from ebmt.retrieval.phrases.index import PhrasePair
from ebmt.retrieval.phrases.match_keys import CONTENT, kinds_of
from ebmt.rules.words.term_wording import says
from ebmt.text.language import has_letters

_LEFT_OUT = "a function word left out"
_NO_FEATURES: f.Vector = {}
_SPAN, _EXAMPLE, _RULE = Layer.SPAN, By.EXAMPLE, By.RULE


class SpanProposers:
    def __init__(self, tree: Tree, plans: Plans) -> None:
        self.tree, self._plans = tree, plans
        self._texts = [token.text for token in tree.tokens]
        self._orders = plans.of_phrase((1, 2)), plans.of_phrase((2, 1))

    def allowed(self, pairs: Iterable[PhrasePair]) -> Iterable[PhrasePair]:
        """A phrase pair may not part a number or a term, nor word a term in another way."""
        units = [p for p in self.tree.phrases if p.content and (p.terms or p.pos is Pos.NUMBER)]
        if not units:
            return pairs
        inside = {index for phrase in units for index in range(phrase.content[0] + 1, phrase.content[-1] + 1)}
        terms, language = [phrase for phrase in units if phrase.terms], self.tree.language.other

        def is_allowed(pair: PhrasePair) -> bool:
            if not inside.isdisjoint((pair.start, pair.end, *(bound for gap in pair.gaps for bound in gap))):
                return False
            said = [word if isinstance(word, str) else "…" for word in pair.phrase]
            return all(
                any(says(said, term, language) for term in phrase.terms)
                for phrase in terms
                if pair.start <= phrase.main < pair.end
                and not any(a <= phrase.main < b for a, b in pair.gaps)
            )

        return filter(is_allowed, pairs) if inside or terms else pairs

    def phrase_of(self, pair: PhrasePair) -> NumberedPhrase:
        """A pair's target, with the sentence's own literals and a numbered slot for each gap."""
        phrase = pair.phrase
        if int in map(type, phrase):
            slots = {start - pair.start: number for number, (start, _) in enumerate(pair.gaps, 1)}
            phrase = tuple(
                [x if isinstance(x, str) else slots.get(x) or self._texts[pair.start + x] for x in phrase]
            )
        return phrase

    def of_pair(self, pair: PhrasePair, phrase: NumberedPhrase, score: float) -> Edge:
        target, plan = self._plans.of_phrase(phrase)
        edge = Edge(self.tree.root, _SPAN, target, pair.features, _EXAMPLE)
        edge.example_id, edge.similarity = pair.example_id, pair.closeness
        edge.span, edge.gaps, edge.plan, edge.score = (pair.start, pair.end), pair.gaps, plan, score
        return edge

    def of_join(self, join: Join) -> Edge:
        """Its features are left to `WordOrder`, which works them out for many joins at once."""
        start, boundary, end, swaps, score = join
        target, plan = self._orders[swaps]
        edge = Edge(self.tree.root, _SPAN, target, _NO_FEATURES, _RULE)
        edge.span, edge.gaps = (start, end), ((start, boundary), (boundary, end))
        edge.plan, edge.score = plan, score
        return edge

    def copies(self) -> Iterator[Edge]:
        """Marks stand for themselves, and a function word that no phrase pair has may be left out."""
        tree, texts = self.tree, self._texts
        numbers = {i for p in tree.phrases if p.pos is Pos.NUMBER and len(p.content) > 1 for i in p.content}
        heads = {index for phrase in tree.phrases for index in phrase.content}
        for index, (text, kind) in enumerate(zip(texts, kinds_of(tree.tokens), strict=True)):
            if index in numbers:
                continue
            if not has_letters(text, tree.language) and (text.isascii() or kind & CONTENT):
                yield self._of_token(index, (text,), f.PHRASE_COPIED)
            elif not kind and index not in heads:
                yield self._of_token(index, (), f.PHRASE_SKIPPED)
            elif text.isascii():  # SELECT and "local" may be code
                if texts[max(index - 1, 0) : index + 2 : 2] == ['"', '"']:
                    yield self._of_token(index, (text,), f.PHRASE_COPIED_QUOTED)
                elif len(text) > 1 and not text[1:].islower():
                    yield self._of_token(index, (text,), f.PHRASE_COPIED_CAPITALS)

    def _of_token(self, index: int, words: tuple[str, ...], feature: int) -> Edge:
        target, plan = self._plans.of_phrase(words)
        edge = Edge(self.tree.root, _SPAN, target, {feature: 1.0}, By.COPY if words else _RULE)
        edge.rule, edge.span, edge.plan = None if words else _LEFT_OUT, (index, index + 1), plan
        return edge


def join_of(edge: Edge) -> Join | None:
    """The join that an edge makes, if it makes one."""
    if edge.by is not _RULE or len(edge.gaps) != 2:
        return None
    (start, boundary), (_, end) = edge.gaps
    return Join(start, boundary, end, edge.target.items[0].text == "2", edge.score)
