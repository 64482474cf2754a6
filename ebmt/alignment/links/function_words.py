"""Links of function words, to each other and to the content words that translate them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from ebmt.alignment.basic_phrases import BasicPhrase, Side
from ebmt.alignment.candidates import Candidate
from ebmt.alignment.ibm_model_1 import WordTranslations
from ebmt.alignment.links.dictionary_links import association
from ebmt.alignment.links.word_link import WordLink, characters_of, run_of
from ebmt.alignment.result import Kind
from ebmt.model.constraints.negation import JAPANESE_NEGATIVES
from ebmt.text.tables import read_table

_LONGEST_RUN = 6
_MOST_PARTNERS = 8
_LEAST_ASSOCIATION = 0.22
_LEAST_GLOSS = 0.7
_LISTED = 0.8


class _Row(NamedTuple):
    """One English translation of a function word in `function_words.tsv`."""

    rest: list[str]  # the English words after the first
    far: bool  # the two may stand in phrases that do not correspond
    after_predicate: bool  # the Japanese must be part of a predicate


# By Japanese spelling, and then by the first English word.
_TABLE: dict[str, dict[str, list[_Row]]] = defaultdict(dict)
for _row in read_table(__package__, "function_words"):
    for _spelling in _row["japanese"].split():
        for _first, *_rest in map(str.split, _row["english"].split(" | ")):
            _entry = _Row(_rest, _row["reach"] == "far", _row["after"] == "predicate")
            _TABLE[_spelling].setdefault(_first, []).append(_entry)
_OPENINGS = frozenset(spelling[:end] for spelling in _TABLE for end in range(1, len(spelling) + 1))

Proposal = tuple[WordLink, bool]  # a link, and whether it may join phrases that do not correspond


def listed_links(ja: Side, en: Side) -> list[Proposal]:
    """Propose every link that the table of function words allows, wherever the words stand."""
    found = []
    for tokens, partners in _japanese_runs(ja):
        for first, continuations in partners.items():
            if first not in en.places:
                continue
            for start in _nearest(en.places[first], tokens[0] * len(en.tokens) / len(ja.tokens)):
                for rest, far, after_predicate in continuations:
                    if after_predicate and not ja.word_of[tokens[0]].is_predicate:
                        continue
                    end = start + 1 + len(rest)
                    if not rest or [token.text.lower() for token in en.tokens[start + 1 : end]] == rest:
                        strength = _LISTED + 0.01 * (len(tokens) + len(rest))
                        found.append(
                            (WordLink(run_of(ja, tokens), run_of(en, range(start, end)), strength), far)
                        )
    return found


def _nearest(places: list[int], centre: float) -> list[int]:
    if len(places) <= _MOST_PARTNERS:
        return places
    return sorted(places, key=lambda index: abs(index - centre))[:_MOST_PARTNERS]


def _japanese_runs(ja: Side) -> Iterator[tuple[range, dict[str, list[_Row]]]]:
    for start in range(len(ja.tokens)):
        text = ""
        for end in range(start, min(start + _LONGEST_RUN, len(ja.tokens))):
            token = ja.tokens[end]
            if token.lemma != token.text and text + token.lemma in _TABLE:
                yield range(start, end + 1), _TABLE[text + token.lemma]
            text += "て" if token.text == "で" and token.tag == "助詞-接続助詞" else token.text  # 読んでいる
            if text not in _OPENINGS:
                break
            if text in _TABLE:
                yield range(start, end + 1), _TABLE[text]


def may_be_function_link(link: WordLink, en: Side) -> bool:
    """Whether a dictionary link to an English function word is credible: "can" for できる, not the auxiliary "have"
    for 持つ.
    """
    return link.strength >= _LEAST_GLOSS and not all(
        en.keys[index] in ("have", "do") for index in link.en.tokens
    )


def learned_links(
    adopted: list[Candidate], ja: Side, en: Side, translations: WordTranslations
) -> list[Proposal]:
    """Propose links between the function words of each correspondence, from the learned word translations."""
    found = []
    for correspondence in adopted:
        ours, theirs = (
            [index for phrase in side.members(phrases) for index in phrase.tokens if not side.content[index]]
            for side, phrases in ((ja, correspondence.ja), (en, correspondence.en))
        )
        for index in ours:
            for other in theirs:
                value = association(translations.get((ja.keys[index], en.keys[other])))
                if value >= _LEAST_ASSOCIATION and ja.keys[index].isalnum() == en.keys[other].isalnum():
                    link = WordLink(run_of(ja, (index,)), run_of(en, (other,)), min(0.3 + value, 0.7))
                    found.append((link, False))
    return found


def negation_links(adopted: list[Candidate], ja: Side, en: Side) -> Iterator[WordLink]:
    """Link each "not" to the negative ending in its correspondence.

    The ending may be inside a link of several words: てはいけない, `must not`.
    """
    for other in en.places.get("not", ()):
        for one in adopted:
            if one.en & en.phrase_of[other].bit:
                tokens = (index for phrase in ja.members(one.ja) for index in phrase.tokens)
                if endings := [index for index in tokens if ja.tokens[index].lemma in JAPANESE_NEGATIVES]:
                    yield WordLink(ja.runs[max(endings)], en.runs[other], _LISTED)


class FunctionLinks:
    """Chooses among proposed function-word links, by how close their words stand to corresponding phrases."""

    def __init__(self, adopted: list[Candidate], ja: Side, en: Side) -> None:
        self.links: list[WordLink] = []
        self._adopted, self._ja, self._en = adopted, ja, en

    def adopt(self, proposals: list[Proposal], *, anywhere: bool) -> None:
        """Adopt the proposals whose words are free, best first, into `links` or into a correspondence.

        With `anywhere`, a link that may reach far needs no corresponding phrase nearby.
        """
        used_ja, used_en = characters_of(chain(self.links, *(one.links for one in self._adopted)))
        ranked = []
        for link, far in proposals:
            if not (link.ja.characters & used_ja or link.en.characters & used_en):
                closeness = self._closeness(link, far) or (0.5 if far and anywhere else 0)
                if closeness:
                    shift = link.ja.tokens[0] / len(self._ja.tokens) - link.en.tokens[0] / len(
                        self._en.tokens
                    )
                    ranked.append((link.strength * closeness - 0.005 * abs(shift), link))
        for strength, link in sorted(ranked, key=lambda one: -one[0]):
            if not (link.ja.characters & used_ja or link.en.characters & used_en):
                used_ja, used_en = used_ja | link.ja.characters, used_en | link.en.characters
                self.links.append(WordLink(link.ja, link.en, strength))
                self._take_in(link)

    def _closeness(self, link: WordLink, far: bool) -> float:
        ours, theirs = link.ja.phrases, link.en.phrases
        best = 0.0
        for one in self._adopted:
            if one.ja & ours and one.en & theirs:
                return 1.0
            if far and (one.ja & ours or one.en & theirs):
                side, own, other = (self._en, one.en, theirs) if one.ja & ours else (self._ja, one.ja, ours)
                best = max(best, 0.85 if side.adjacent(own) & other else 0.7 if side.near(own) & other else 0)
        return best

    def _take_in(self, link: WordLink) -> None:
        """Add a linked word that is an unaligned phrase to its partner's correspondence: the "too" of 食べすぎる."""
        ours = self._ja.phrase_of[link.ja.tokens[0]]
        theirs = self._en.phrase_of[link.en.tokens[0]]
        with_ours = next((one for one in self._adopted if one.ja & ours.bit), None)
        with_theirs = next((one for one in self._adopted if one.en & theirs.bit), None)
        if with_ours and not with_theirs and _is_all_in(theirs, link.en.tokens):
            with_ours.en |= theirs.bit
            host = with_ours
        elif with_theirs and not with_ours and _is_all_in(ours, link.ja.tokens):
            with_theirs.ja |= ours.bit
            host = with_theirs
        else:
            return
        host.links.append(self.links.pop())
        host.kind = Kind.NEW if host.kind is Kind.NEW else Kind.EXTENDED


def _is_all_in(phrase: BasicPhrase, tokens: tuple[int, ...]) -> bool:
    return len(phrase.words) == 1 and phrase.words[0].main in tokens
