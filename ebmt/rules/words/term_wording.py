"""Inflects a user's term for its use in a sentence, and recognises its inflected forms in a translation."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ebmt.analysis.japanese.ginza import tokenize
from ebmt.analysis.terms.glossary import Glossary
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import NOMINALS, PREDICATES
from ebmt.extraction.inflections import conjugation_class
from ebmt.generation import english, japanese
from ebmt.lexicon.attributes.compound_heads import noun_lemma, singulars
from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.bilingual.verbal_nouns import verbs_for
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.derivation import adjective_form, adverb_form
from ebmt.lexicon.terms import Term, agrees_in_case, dictionary_form, is_kept
from ebmt.model.target import Item, Kind, Target, WordClass, Zone
from ebmt.rules.words.entries import entry_target
from ebmt.text.language import JAPANESE_LETTER, Language
from ebmt.text.normalisation import normalise

_ADJECTIVES = (Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN)
_LATIN_RUN = re.compile("([!-~！-～]+(?: [!-~！-～]+)*)")
_ENGLISH_FORMS = ("present", "past", "ing", "participle")
_JAPANESE_FORMS = (
    "negative",
    "stem",
    "euphonic",
    "conditional",
    "imperative",
    "volitional",
    "potential-stem",
)
_SPACED = re.compile(r"\w+|[^\w\s-]")


@lru_cache(maxsize=20_000)
def term_target(term: Term, language: Language, use: Pos) -> Target:
    """The term's side in `language`, where the source word is used as `use`."""
    return (_english if language is Language.EN else _japanese)(term, use)


def _english(term: Term, use: Pos) -> Target:
    word = dictionary_form(term, Language.EN)
    if use in NOMINALS:
        return _english_noun(term, word)
    if use is Pos.VERB and term.pos is not Pos.VERB:
        word = _as_verb(term, word)
    elif use in _ADJECTIVES and term.pos is Pos.NOUN and not wordnet.senses(word, "a"):
        word = adjective_form(word) or word
    elif use is Pos.ADVERB and term.pos is not Pos.ADVERB:
        word = adverb_form(word) or word
    pos = Pos.ADJECTIVE if use in _ADJECTIVES else use
    return entry_target(Entry(word, pos, 1.0), Language.EN, use in PREDICATES) or _fixed(
        word, WordClass.OTHER
    )


def _as_verb(term: Term, noun: str) -> str:
    """The English verb for a noun term: 検索 → search, 登録 → register, 受入試験 → perform acceptance test."""
    if is_kept(term) or term.proper:
        return f"run {noun}"
    if wordnet.senses(noun.lower(), "v") or (noun.isalpha() and noun.islower() and not noun_lemma(noun)):
        return noun
    return next(iter(verbs_for(noun.lower())), f"perform {noun}")


def _english_noun(term: Term, word: str) -> Target:
    if term.proper or is_kept(term) or term.en.startswith("the ") or JAPANESE_LETTER.search(word):
        return _fixed(term.en, WordClass.NAME)
    is_adjective = term.pos in _ADJECTIVES or (wordnet.senses(word, "a") and not noun_lemma(word))
    if is_adjective or term.pos in (Pos.ADVERB, Pos.OTHER) or word in english.PRONOUNS:
        agreement = english.PRONOUNS.get(word, {}).get("agreement", "")
        return _fixed(word, WordClass.NAME)._replace(agreement=agreement)
    # In lower case, since a capital makes no name of a common noun.
    shaped = entry_target(Entry(word.lower(), Pos.NOUN, 1.0), Language.EN, False) or _fixed(
        word, WordClass.NOUN
    )
    items = (
        item._replace(text=own) if item.text else item
        for item, own in zip(shaped.items, word.split(), strict=True)
    )
    return shaped._replace(items=tuple(items))


def _fixed(text: str, word_class: WordClass) -> Target:
    return Target(tuple(Item(Zone.HEAD, Kind.WORD, word) for word in text.split()), word_class)


def _japanese(term: Term, use: Pos) -> Target:
    word = dictionary_form(term, Language.JA)
    if use not in PREDICATES:
        if use is Pos.ADVERB and term.pos in _ADJECTIVES:
            word = word + "に" if term.pos is Pos.ADJECTIVAL_NOUN else word[:-1] + "く"
        return _japanese_target(_pieces(word.removesuffix("する") or word), WordClass.OTHER)
    if word.endswith("する") and term.pos is Pos.VERB:
        return _japanese_target([*_pieces(word[:-2]), "する"], WordClass.SURU)
    if term.pos is Pos.ADJECTIVE:
        return _japanese_target(_pieces(word), WordClass.ADJECTIVE)
    last = tokenize(word)[-1]
    if term.pos is Pos.VERB:
        word_class = conjugation_class(last) if last.text == last.lemma else WordClass.OTHER
        return _japanese_target(
            _pieces(word), word_class if word_class.family is WordClass.VERB else WordClass.GODAN
        )
    if use is Pos.VERB:
        return _japanese_target([*_pieces(word), "する"], WordClass.SURU)
    takes_na = term.pos is Pos.ADJECTIVAL_NOUN or "形状詞" in last.tag
    return _japanese_target(_pieces(word), WordClass.ADJECTIVAL if takes_na else WordClass.COPULA)


def _pieces(word: str) -> list[str]:
    """Split a Japanese term into tokens as the language model knows them. Runs of Latin letters stay whole."""
    if " " in _LATIN_RUN.sub("", word) or "。" in word or "、" in word:
        return [word]
    runs = enumerate(_LATIN_RUN.split(word))
    return [text for n, run in runs for text in ([run] if n % 2 else [token.text for token in tokenize(run)])]


def _japanese_target(pieces: list[str], word_class: WordClass) -> Target:
    inflects = word_class.family in (WordClass.VERB, WordClass.ADJECTIVE)
    items = [Item(Zone.HEAD, Kind.WORD, piece) for piece in pieces]
    return Target((*items[:-1], items[-1]._replace(kind=Kind.HEAD if inflects else Kind.WORD)), word_class)


def says(words: Sequence[str], term: Term, language: Language) -> bool:
    """Whether a run of whole words is the term's side in `language`, in any inflection."""
    if language is Language.EN:
        text = f" {_spaced(' '.join(words))} "
        lower = text.lower()
        return any(
            (start := lower.find(f" {form.lower()} ")) >= 0
            and agrees_in_case(term, form, text[start + 1 : start + 1 + len(form)])
            for form in _forms(term, language)
        )
    forms, text = _forms(term, language), "".join(words)
    starts = {0}
    for word in words:
        starts.add(max(starts) + len(word))
    return any(
        text.startswith(form, start) and start + len(form) in starts for form in forms for start in starts
    )


def _spaced(text: str) -> str:
    return " ".join(_SPACED.findall(text))


@lru_cache(maxsize=20_000)
def _forms(term: Term, language: Language) -> frozenset[str]:
    uses = [Pos.NOUN, term.pos] if term.proper else [Pos.NOUN, Pos.VERB, Pos.ADJECTIVE, Pos.ADVERB]
    forms = {form for use in uses for form in _inflections(term_target(term, language, use), language)}
    forms = {normalise(form).text for form in forms}
    if language is Language.JA:
        return frozenset(form.replace(" ", "") for form in forms)
    return frozenset(_spaced(form.removeprefix("the ")) for form in forms)


def _inflections(target: Target, language: Language) -> Iterator[str]:
    words, space = [item.text for item in target.items], " " if language is Language.EN else ""
    yield space.join(words)
    head = next((n for n, item in enumerate(target.items) if item.kind is Kind.HEAD), None)
    if head is None:
        return
    word, word_class = words[head], target.word_class
    if language is Language.JA:
        forms = ["".join(japanese.conjugate(word, word_class, form)[0]) for form in _JAPANESE_FORMS]
    elif word_class is WordClass.VERB:
        forms = [english.verb_form(word, form) for form in _ENGLISH_FORMS]
    elif word_class is WordClass.ADJECTIVE:
        forms = [english.graded(word, degree)[-1] for degree in ("comparative", "superlative")]
    else:
        forms = singulars(word) if word_class is WordClass.PLURAL else [english.plural(word)]
    for form in forms:
        yield space.join([*words[:head], form, *words[head + 1 :]])


def contradicted(
    glossary: Glossary, source: Sequence[Token], language: Language, target: Sequence[Token]
) -> list[tuple[Term, ...]]:
    """The terms of an example's `source` side that its other side does not say, each with its translations."""
    words = [token.text for token in target]
    matches = dict.fromkeys(match.terms for match in glossary.find(source, language))
    return [terms for terms in matches if not any(says(words, term, language.other) for term in terms)]
