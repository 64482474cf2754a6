"""An entry of the user's dictionary, and the key that it is found by."""

import re
from dataclasses import dataclass
from typing import Any

from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names.name_kinds import kind_of
from ebmt.lexicon.semantics import thesaurus
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise

# Longer terms share a key, so a sentence has a bounded number of keys for each of its words.
KEY_LENGTH = {Language.JA: 12, Language.EN: 28}

_BEFORE_NOUN = re.compile(".*[^ぁ-ゖ]の")
_ARTICLE = re.compile("^(?:an?|the) ")
_VERB_ENDINGS = tuple("うくぐすつぬぶむる")


@dataclass(frozen=True, slots=True)
class Term:
    """A Japanese term and its English, as the user wrote them, with what was inferred or given."""

    ja: str
    en: str
    pos: Pos = Pos.NOUN
    proper: bool = False
    classes: tuple[str, ...] = ()  # WordNet 3.0 synset names, likeliest first
    head: str = ""  # the part of the English that says what the term is

    @property
    def kind(self) -> str | None:
        """What a proper noun names: person, place, organization or product. None for other terms."""
        return kind_of(self.classes[0]) if self.proper and self.classes else None

    def to_dict(self) -> dict[str, Any]:
        """The term as the object that `ebmt words infer --json` prints."""
        above = dict.fromkeys(name for own in self.classes for name in thesaurus.ancestors(own))
        return {
            "ja": self.ja,
            "en": self.en,
            "head": self.head,
            "proper": self.proper,
            "classes": list(self.classes),
            "ancestors": list(above),
            "pos": self.pos.value,
            "kind": self.kind,
        }


def is_kept(term: Term) -> bool:
    """Whether the term is the same in both languages, which is how a user says "do not translate this"."""
    return term.ja == term.en or normalise(term.ja).text == normalise(term.en).text


def dictionary_form(term: Term, language: Language) -> str:
    """One side of a term in dictionary form: `to deploy` → deploy, its デプロイ → デプロイする, 静かな → 静か.

    The の of デフォルトの belongs to the sentence, and goes too.
    """
    if language is Language.EN:
        return term.en.removeprefix("to ") if term.pos is Pos.VERB else _ARTICLE.sub("", term.en)
    if term.pos is Pos.VERB and not term.ja.endswith(_VERB_ENDINGS):
        return term.ja + "する"
    if _BEFORE_NOUN.fullmatch(term.ja):
        return term.ja[:-1]
    return term.ja.removesuffix("な") if term.pos is Pos.ADJECTIVAL_NOUN else term.ja


def spelling(term: Term, language: Language) -> str:
    """The string to search for in normalised text to find a term.

    A verb's する is left off, since できる or いたす may stand in its place.
    """
    word = normalise(dictionary_form(term, language)).text
    if language is Language.JA and term.pos is Pos.VERB:
        word = word.removesuffix("する") or word
    return spaced(word, language)


def spaced(text: str, language: Language) -> str:
    """Text with its spacing made uniform for matching: no spaces in Japanese, and spaces for English hyphens."""
    return text.replace(" ", "") if language is Language.JA else text.replace("-", " ")


def term_key(term: Term, language: Language) -> str:
    """The key under which a term is indexed: the start of its spelling, in lower case."""
    return spelling(term, language).lower()[: KEY_LENGTH[language]]


def agrees_in_case(term: Term, written: str, text: str) -> bool:
    """Whether a match in the text has the capitals that the term requires: `us` does not match the term US.

    `written` is the term's spelling, and `text` differs from it only in case and inflection. Capitals matter
    in acronyms and proper nouns.
    """
    if written == text:
        return True
    for place, (own, found) in enumerate(zip(written.split(), text.split(), strict=False)):
        is_acronym = sum(map(str.isupper, own)) > 1
        length = min(len(own), len(found))
        if is_acronym or term.proper:
            opens = place == 0 and own[0].islower()  # at the start of a sentence
            if own[opens:length] != found[opens:length]:
                return False
    return True
