"""Finds the user's terms among a sentence's tokens: whole words only, and the longest first."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ebmt.analysis.japanese.ginza import tokenize
from ebmt.analysis.japanese.heads import potential_base
from ebmt.analysis.tokens import Token
from ebmt.lexicon.attributes.compound_heads import singulars
from ebmt.lexicon.bilingual.dictionary import glosses, has_word, to_japanese
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.terms import KEY_LENGTH, Term, agrees_in_case, is_kept, spaced, spelling, term_key
from ebmt.text.language import Language
from ebmt.text.protection import is_mask_token

# The terms that have one of these keys, the newest first.
Fetch = Callable[[Language, Collection[str]], Iterable[Term]]

SILENT_AFFIXES = frozenset({"御", "達", "等"})  # お客, 客たち
_SEPARABLE = SILENT_AFFIXES | set("各全新旧名中用数別内側後前時")  # they leave a word its meaning: ユーザー名
_LIGHT_VERBS = frozenset({"為る", "出来る", "致す", "為さる", "下さる"})
_CLOSED_TAGS = frozenset({"MD", "IN", "TO", "DT", "CC", "PRP", "PRP$", "RP", "WP", "WDT", "WRB", "EX"})
_FEW_SENSES = 8  # a verb with more is among the glosses of many words by chance
_MOST_REMEMBERED = 100_000
_NO_TERMS: list[Term] = []
_IDENTIFIER = re.compile("[A-Za-z0-9_]{2}")
_KATAKANA = re.compile("[ァ-ヺー]+")
_VERB_ENDING = re.compile("(?:ie[sd]|e[sd]|ing|s)$")


class Match(NamedTuple):
    """An occurrence of a term, in the tokens from `start` up to `end`."""

    start: int
    end: int
    terms: tuple[Term, ...]  # one source term with each of its translations
    inflected: bool


class Glossary:
    """The user's terms, fetched by key and cached, so that a sentence costs the same however many there are."""

    def __init__(self, fetch: Fetch) -> None:
        self._fetch = fetch
        self._known: dict[Language, dict[str, list[Term]]] = {language: {} for language in Language}

    @classmethod
    def of(cls, terms: Iterable[Term]) -> "Glossary":
        """Make a glossary of terms that are held in memory."""
        index: dict[tuple[Language, str], list[Term]] = {}
        for term in terms:
            for language in Language:
                index.setdefault((language, term_key(term, language)), []).append(term)
        return cls(lambda language, keys: [term for key in keys for term in index.get((language, key), ())])

    def filed_under(self, language: Language, keys: set[str]) -> dict[str, list[Term]]:
        """The terms under each of these keys. A key without any is left out."""
        known = self._known[language]
        if len(known) > _MOST_REMEMBERED:
            known.clear()
        if unread := keys - known.keys():
            found: dict[str, list[Term]] = {}
            for term in self._fetch(language, unread):
                found.setdefault(term_key(term, language), []).append(term)
            known.update(dict.fromkeys(unread, _NO_TERMS) | found)
        return {key: known[key] for key in keys if known[key]}

    def find(self, tokens: Sequence[Token], language: Language, longest: int | None = None) -> list[Match]:
        """The terms among these tokens, in the order of the text and without overlaps.

        `longest` limits the number of tokens in a match.
        """
        forms = [_forms(token, language) for token in tokens]
        keys = [_keys(tokens, forms, start, language, longest) for start in range(len(tokens))]
        filed = self.filed_under(language, set().union(*keys))
        runs: dict[tuple[int, int], dict[Term, bool]] = {}
        for start, own in enumerate(keys if filed else ()):
            for term in (term for key in sorted(own & filed.keys()) for term in filed[key]):
                for end, inflected in _occurrences(term, tokens, forms, start, language):
                    if end - start <= (longest or len(tokens)):
                        runs.setdefault((start, end), {}).setdefault(term, inflected)
        matches: list[Match] = []
        for start, end in sorted(runs, key=lambda run: (tokens[run[0]].start - tokens[run[1] - 1].end, run)):
            if all(end <= other.start or start >= other.end for other in matches):
                terms = _closest(runs[start, end], tokens[start], language)
                matches.append(Match(start, end, terms, runs[start, end][terms[0]]))
        return sorted(matches, key=lambda match: match.start)


def _closest(found: dict[Term, bool], first: Token, language: Language) -> tuple[Term, ...]:
    """Of the terms that match the same tokens, those that fit best in part of speech, inflection and case.

    `Windows` is the name sooner than the plural of `window`, and a verb takes a verb's translation.
    """

    def distance(term: Term) -> tuple[bool, ...]:
        if language is Language.JA:
            return (term.pos is not Pos.VERB,)
        is_verb = first.tag.startswith("VB")
        return (term.pos is Pos.VERB) != is_verb, found[term], spelling(term, language).islower()

    least = min(map(distance, found))
    return tuple(term for term in found if distance(term) == least)


def _forms(token: Token, language: Language) -> tuple[str, ...]:
    """A token's spelling in lower case, followed by the base forms that it may be an inflection of."""
    text = spaced(token.text, language).lower()
    if language is Language.EN:
        return _english_forms(text, spaced(token.lemma, language).lower())
    if not token.conjugation:
        return (text,)
    lemma = token.lemma.lower()
    return tuple(
        dict.fromkeys((text, lemma, lemma.removesuffix("する") or lemma, potential_base(token) or lemma))
    )


@lru_cache(maxsize=20_000)
def _english_forms(text: str, lemma: str) -> tuple[str, ...]:
    forms = [text, lemma, *singulars(text)]
    stem = _VERB_ENDING.sub("", text)
    if text.endswith(("ed", "ing")) and len(stem) > 2:  # The tagger does not know a coined verb.
        forms += [stem, stem + "e", stem + "y", stem[:-1] if stem[-1] == stem[-2] else stem]
    return tuple(dict.fromkeys(filter(None, forms)))


def _gap(tokens: Sequence[Token], index: int, language: Language) -> str:
    return " " if language is Language.EN and tokens[index - 1].end < tokens[index].start else ""


def _keys(
    tokens: Sequence[Token],
    forms: Sequence[tuple[str, ...]],
    start: int,
    language: Language,
    longest: int | None,
) -> set[str]:
    """The keys of all the terms that could begin at `start`.

    In English any one word may be inflected, and in Japanese the last.
    """
    keys: set[str] = set()
    length, plain, inflected = KEY_LENGTH[language], "", list[str]()
    for index in range(start, min(len(tokens), start + (longest or len(tokens)))):
        text, *others = forms[index]
        if is_mask_token(text):
            break
        gap = _gap(tokens, index, language) if index > start else ""
        inflected = [run + gap + text for run in inflected] if language is Language.EN else []
        inflected += [plain + gap + other for other in others]
        plain += gap + text
        keys.update([run[:length] for run in (plain, *inflected)])
        if len(plain) > length + 2:
            break
    return keys


def _occurrences(
    term: Term, tokens: Sequence[Token], forms: Sequence[tuple[str, ...]], start: int, language: Language
) -> Iterator[tuple[int, bool]]:
    """Where the term ends if it starts here, and whether it is inflected."""
    written = spelling(term, language)
    wanted = written.lower()
    pending: list[tuple[int, int, int | None]] = [(start, 0, None)]
    for index, done, changed in pending:
        gap = _gap(tokens, index, language) if index > start else ""
        for number, form in enumerate(forms[index] if changed is None else forms[index][:1]):
            if not wanted.startswith(gap + form, done):
                continue
            reached, inflected = done + len(gap + form), index if number else changed
            if reached < len(wanted):
                if index + 1 < len(tokens):
                    pending.append((index + 1, reached, inflected))
                continue
            fits = _fits_japanese if language is Language.JA else _fits_english
            run = range(start, index + 1)
            text = "".join((_gap(tokens, n, language) if n > start else "") + tokens[n].text for n in run)
            if fits(term, tokens, run, inflected) and agrees_in_case(term, written, spaced(text, language)):
                yield index + 1, inflected is not None


def _fits_english(term: Term, tokens: Sequence[Token], run: range, inflected: int | None) -> bool:
    first = tokens[run.start]
    if inflected is not None:
        token = tokens[inflected]
        is_plural = token.text.lower().endswith("s") or token.tag == "NNS" or bool(singulars(token.text))
        if term.pos is Pos.VERB:
            if inflected != run.start:
                return False
        elif term.pos is Pos.NOUN and not is_plural:  # indexed, but not building for build
            return len(run) == 1 and token.tag.startswith("VB") and _can_be_verb(term)
        elif term.pos is not Pos.NOUN and not token.tag.startswith(("JJ", "RB")):
            return False
    if len(run) > 1 or " " in first.text or term.proper or is_kept(term) or first.text.isupper():
        return term.pos is not Pos.VERB or first.tag.startswith("VB") or _is_no_noun(term)
    if first.tag in _CLOSED_TAGS:  # I can swim, with 缶 for can
        return term.pos is Pos.OTHER
    if term.pos is Pos.VERB:
        return first.tag.startswith("VB") or _is_no_noun(term) or _takes_suru(term.ja.removesuffix("する"))
    if first.tag.startswith("VB") and wordnet.senses(first.lemma.lower(), "v"):  # to book a room
        return term.pos is Pos.NOUN and _can_be_verb(term)
    return True


def _is_no_noun(term: Term) -> bool:
    return not wordnet.senses(spelling(term, Language.EN).lower(), "n")


def _can_be_verb(term: Term) -> bool:
    """Whether a noun term also serves as a verb: 検索する is `to search`, but 集合する is not `to set`."""
    if term.proper or not (is_kept(term) or _takes_suru(term.ja)):
        return False
    if is_kept(term) or _KATAKANA.fullmatch(term.ja) or not has_word(term.ja):
        return True
    ja, en = term.ja + "する", term.en.lower()
    if len(wordnet.senses(en, "v")) > _FEW_SENSES:
        return any(entry.text == ja for entry in to_japanese(en, Pos.VERB))
    return any(gloss.partition(" ")[0] == en for gloss in glosses(ja))


@lru_cache(maxsize=5_000)
def _takes_suru(noun: str) -> bool:
    return bool(_KATAKANA.fullmatch(noun)) or noun.isascii() or "サ変" in tokenize(noun)[-1].tag


def _fits_japanese(term: Term, tokens: Sequence[Token], run: range, inflected: int | None) -> bool:
    first, last = tokens[run.start], tokens[run[-1]]
    before = tokens[run.start - 1] if run.start else None
    after = tokens[run.stop] if run.stop < len(tokens) else None
    written = spelling(term, Language.JA)
    if inflected not in (None, run[-1]) or _is_part_of_word(before, first, last, after, written):
        return False
    if term.pos is Pos.VERB and not last.conjugation:
        english = spelling(term, Language.EN).lower()
        return (after is not None and after.normal in _LIGHT_VERBS) or (
            len(run) == 1 and not has_word(written) and bool(wordnet.senses(english, "n"))
        )
    if term.pos in (Pos.VERB, Pos.ADJECTIVE):
        uninflected = written[: -len(last.text)] + last.lemma if inflected is None else written
        return bool(last.conjugation) and uninflected.lower() == written.lower()
    if inflected is not None:
        return False
    # はし is not in 勉強はしない, nor 帰り in 帰ります. A coined word is whatever the tokenizer made of it.
    is_used_as_noun = after is not None and after.text in ("を", "が", "の")
    is_grammar = first.tag.startswith(("助詞", "助動詞")) or last.tag.startswith(("助詞", "助動詞"))
    if term.pos is Pos.NOUN and (is_grammar or (last.conjugation and not is_used_as_noun)):
        return not has_word(written) and len(written) > 2
    return True


def _is_part_of_word(
    before: Token | None, first: Token, last: Token, after: Token | None, written: str
) -> bool:
    """Whether a match lies inside a longer word that the tokenizer divided: PC in PC9800, 科学 in 科学的."""
    for left, right in ((before, first), (last, after)):
        if (
            left
            and right
            and left.end == right.start
            and _IDENTIFIER.fullmatch(left.text[-1] + right.text[0])
        ):
            return True
    prefix = before.text if before and before.tag == "接頭辞" and before.normal not in _SEPARABLE else ""
    suffix = (
        after.lemma if after and after.tag.startswith("接尾辞") and after.normal not in _SEPARABLE else ""
    )
    return bool(prefix and has_word(prefix + written)) or bool(suffix and has_word(written + suffix))
