"""An aligned pair seen from one side: which target phrases translate each source phrase and subtree.

In this package a source phrase is an `origin`, and a target phrase that translates it is its `image`.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ebmt.alignment.ibm_model_1 import WordTranslations, words_of
from ebmt.alignment.result import Alignment
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.text.language import Language

_GUESS = 0.45  # the strength up to which a link has neither the dictionary nor the statistics behind it
_UNLINKED = math.log(0.01)


class Constituent(NamedTuple):
    """The translation of a source subtree: adjacent target tokens, broken only by its own particle, as 本を三冊 is."""

    top: Phrase  # the highest of its phrases in the target tree
    phrases: frozenset[Phrase]  # all its target phrases
    tokens: tuple[int, ...]  # without the top's marker, unless the source is a clause


class Evidence(NamedTuple):
    """How well the words of a template's two sides account for each other."""

    forward: float  # log p(target words | source words)
    backward: float  # log p(source words | target words)
    added: int  # target content words that have no link
    dropped: int  # source content words that have none


def content_tokens(phrase: Phrase) -> list[int]:
    """The tokens that count as a phrase's content word. For a copula, its verb does."""
    return [*phrase.content, phrase.main] if phrase.pos is Pos.COPULA and phrase.grammar else phrase.content


class Pairing:
    """The word links of a pair, read as relations between the phrases of a source tree and a target tree.

    `anchors` gives the target phrases that each source phrase's content word is linked to, and `owners` the reverse.
    `constituents` gives the translation of each source subtree, or None where that is not a unit of the target.
    """

    def __init__(
        self, source: Tree, target: Tree, alignment: Alignment, translations: WordTranslations
    ) -> None:
        self.source, self.target = source, target
        self.anchors: dict[Phrase, set[Phrase]] = {phrase: set() for phrase in source.phrases}
        self.owners: dict[Phrase, set[Phrase]] = {phrase: set() for phrase in target.phrases}
        # Target phrases that translate a function word, each with the source phrase that has it: `too` for すぎる.
        self.said_by_grammar: dict[Phrase, Phrase] = {}
        # The reverse: source phrases that a function word translates, each with the target phrase that has it.
        self.said_in_grammar: dict[Phrase, Phrase] = {}
        # Source phrases whose translation includes a marker: 放課後 is `after school`, and never `school`.
        self.holds_marker: set[Phrase] = set()
        self.surely_linked: set[Phrase] = set()  # source phrases whose link is more than a guess
        self.phrase_at = {index: phrase for phrase in target.phrases for index in phrase.tokens}
        self._forward: dict[int, float] = {}
        self._backward: dict[int, float] = {}
        self._read_links(alignment, translations)
        self._anchor_light_predicates()
        self._depth = {target.root: 0}
        for phrase in target.root.subtree()[1:]:
            self._depth[phrase] = self._depth[phrase.parent or phrase] + 1
        self.constituents = {phrase: self._constituent(phrase) for phrase in source.phrases}

    def _read_links(self, alignment: Alignment, translations: WordTranslations) -> None:
        from_japanese = self.source.language is Language.JA
        source_at = {index: phrase for phrase in self.source.phrases for index in phrase.tokens}
        source_words, target_words = words_of(self.source), words_of(self.target)
        for link in alignment.links:
            i, j = (link.ja, link.en) if from_japanese else (link.en, link.ja)
            if from_japanese:
                forward, backward = translations.get((source_words[i], target_words[j]), (0, 0))
            else:
                backward, forward = translations.get((target_words[j], source_words[i]), (0, 0))
            floor = 0.01 + 0.1 * link.strength**2
            self._forward[j] = max(self._forward.get(j, _UNLINKED), math.log(max(forward, floor)))
            self._backward[i] = max(self._backward.get(i, _UNLINKED), math.log(max(backward, floor)))
            origin, image = source_at[i], self.phrase_at[j]
            from_content, to_content = i in content_tokens(origin), j in content_tokens(image)
            if from_content and link.strength > _GUESS:
                self.surely_linked.add(origin)
            if from_content and j in image.marker and not origin.link:
                self.holds_marker.add(origin)
            if from_content and to_content:
                self._anchor(origin, image)
            elif to_content and image.pos is not Pos.COPULA:
                self.said_by_grammar[image] = origin
            elif from_content and origin.pos is not Pos.COPULA:
                self.said_in_grammar[origin] = image
        self.said_by_grammar = {t: s for t, s in self.said_by_grammar.items() if not self.owners[t]}
        self.said_in_grammar = {s: t for s, t in self.said_in_grammar.items() if not self.anchors[s]}

    def _anchor(self, origin: Phrase, image: Phrase) -> None:
        self.anchors[origin].add(image)
        self.owners[image].add(origin)

    def _anchor_light_predicates(self) -> None:
        """Anchor predicates to the unlinked copulas and light verbs that hold their translations.

        `sick` is 病気 with its copula, and a copula is whatever holds its complement's translation.
        """
        for phrase in reversed(self.source.root.subtree()):
            if not phrase.is_predicate:
                continue
            found = self.anchors[phrase]
            if not found and phrase.pos is Pos.COPULA:
                found = {image for child in phrase.children for image in self.anchors[child]}
            elif any(image.is_predicate for image in found):
                continue
            for image in sorted(found, key=lambda image: image.index):
                parent = image.parent
                holds = phrase.pos is Pos.COPULA or image.role in (Role.COMPLEMENT, Role.OBJECT, Role.OBLIQUE)
                if holds and parent and parent.is_predicate and self.is_loose(parent):
                    self._anchor(phrase, parent)
                    break

    def is_loose(self, phrase: Phrase) -> bool:
        """Whether nothing in the source accounts for this target phrase."""
        return not self.owners[phrase] and phrase not in self.said_by_grammar

    def highest(self, phrases: Iterable[Phrase]) -> Phrase:
        """The target phrase nearest the root. Of equals, the last in Japanese and the first in English."""
        head_final = self.target.language is Language.JA
        return min(phrases, key=lambda p: (self._depth[p], -p.index if head_final else p.index))

    def with_loose_dependents(self, phrases: Iterable[Phrase]) -> set[Phrase]:
        """These target phrases, and the unaligned ones that hang from them."""
        found = list(phrases)
        for phrase in found:
            found += [
                child for child in phrase.children if self.is_loose(child) and child.role is not Role.ROOT
            ]
        return set(found)

    def _constituent(self, head: Phrase) -> Constituent | None:
        if head.parent is None:
            everything = self.target.phrases
            return Constituent(self.target.root, frozenset(everything), tuple(range(len(self.target.tokens))))
        below = set(head.subtree())
        images = {image for phrase in below for image in self.anchors[phrase]}
        if not images or any(not self.owners[image] <= below for image in images):
            return None
        top = self.highest(images)
        images.update(
            image
            for image, origin in self.said_by_grammar.items()
            if origin in below and (origin is not head or head.is_predicate)
        )
        phrases = self.with_loose_dependents(images)
        if head.is_predicate:
            top = self.highest(phrases)
        if top.is_predicate != head.is_predicate and not _is_plain_modifier(
            top if top.is_predicate else head
        ):
            return None
        tokens = {index for phrase in phrases for index in phrase.tokens}
        if not head.is_predicate:
            tokens.difference_update(top.marker)
        if not tokens:
            return None
        run = range(min(tokens), max(tokens) + 1)
        for index in run:
            if index not in tokens:
                inner = self.phrase_at[index]
                if inner is not top and not (self.is_loose(inner) and all(i in run for i in inner.tokens)):
                    return None
                phrases.add(inner)
        floated = top.marker if self.target.language is Language.JA and not head.is_predicate else ()
        return Constituent(top, frozenset(phrases), tuple(index for index in run if index not in floated))

    def evidence(self, sources: Iterable[Phrase], tokens: Iterable[int]) -> Evidence:
        """The lexical weights and unlinked words of a template with these source phrases and these target tokens."""
        forward = [
            self._forward.get(index, _UNLINKED if phrase.pos is not Pos.PRONOUN else -1.0)
            for index in tokens
            if index in (phrase := self.phrase_at[index]).content
        ]
        backward = [
            max(
                self._backward.get(i, _UNLINKED if phrase.pos is not Pos.PRONOUN else -1.0)
                for i in phrase.content
            )
            for phrase in sources
            if phrase.content
        ]
        return Evidence(sum(forward), sum(backward), forward.count(_UNLINKED), backward.count(_UNLINKED))


def _is_plain_modifier(predicate: Phrase) -> bool:
    """Whether a predicate is a bare adjective, which may translate a noun: 雨の, rainy."""
    if predicate.child(Role.SUBJECT) or predicate.role is Role.ROOT or predicate.pos is Pos.COPULA:
        return False
    return len(predicate.grammar) <= 1 and predicate.pos is not Pos.VERB
