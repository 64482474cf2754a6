"""Whether a term is a common or a proper noun, after Ikehara et al. (1995), section 3.2.

The paper goes by capitals alone. The rules for titles, acronyms and model numbers mend the errors that it lists.
"""

import re

from ebmt.lexicon.attributes.compound_heads import english_head, noun_lemma, without_modifiers_after
from ebmt.lexicon.bilingual import jmdict
from ebmt.lexicon.bilingual.english_candidates import headword
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.proper_names.designators import designated
from ebmt.lexicon.proper_names.name_kinds import kind_of
from ebmt.lexicon.semantics import wordnet
from ebmt.text.language import Language, has_letters

_MODEL_NUMBER = re.compile(
    r"[A-Z][A-Za-z]*(?:(?:[-.]|(?<=[A-Z]{2}) )?\d{3}|\.\d|\d+\.\d|-\d\d)"
)  # PC9800, X.25; not MP3
_BRAND = re.compile(r"\w*[a-z][A-Z]\w*|[A-Z]{2,}[a-z]{2,}")  # iPhone, SQLite
_KATAKANA = re.compile("[ァ-ヺー・]+")
_OFFICES = ("所", "場", "機関")  # 国立海洋研究所 is a name
_LONGEST_SMALL_WORD = 3  # of, and, the


def is_proper(ja: str, en: str) -> bool:
    """Whether a term is a proper noun. Both sides must be normalised."""
    words = en.removeprefix("the ").split()
    if ja == en and not noun_lemma(en):  # pg_dump
        return has_letters(en, Language.EN)
    if en == en.lower():
        return False
    if _MODEL_NUMBER.match(" ".join(words)):
        return True
    if any(word.islower() and len(word) > _LONGEST_SMALL_WORD for word in words) or words[-1].islower():
        return _is_name_with_designator(words)  # general-purpose GS, Lyme disease
    if all(word.isupper() for word in words):
        return _is_named_by_acronym(ja, en)
    if any(_BRAND.fullmatch(word) for word in words):
        return True
    return not (_is_ordinary_word(ja, en) or _is_ordinary_compound(ja, words) or _is_office(ja, en))


def _is_name_with_designator(words: list[str]) -> bool:
    """Whether the words are a name and a lower-case designator: Shirakaba river, but not Japanese company."""
    first = words[0].lower()
    is_ordinary = wordnet.senses(first, "a") or any(
        not sense.capitalised for sense in wordnet.senses(first, "n")
    )
    return words[0].istitle() and not is_ordinary and bool(designated(words[-1], Language.EN, proper=True))


def _is_named_by_acronym(ja: str, en: str) -> bool:
    """Whether a term in capitals is a name: a known organisation or place (NATO), or numbered (OS 9)."""
    if len(en.split()) > 1 and en[-1].isdigit():
        return True
    if any(designated(ja[-length:], Language.JA, proper=True) for length in (1, 2)):
        return not designated(ja[-1], Language.JA, proper=False)
    senses = wordnet.proper_senses(en)[:1]
    if senses:
        return kind_of(wordnet.synset(senses[0].synset).name) in ("organization", "place")
    return "organization" in names.name_types(headword(ja))


def _is_ordinary_word(ja: str, en: str) -> bool:
    """Whether the dictionary shows a capitalised term to be a common noun, as in 請求書 = Invoice.

    Katakana is left out, since アップル may be the company.
    """
    found = [
        gloss.text
        for article in jmdict.spelled(headword(ja))
        for sense in article.senses
        for gloss in sense.glosses
    ]
    if not found or _KATAKANA.fullmatch(ja) or any(gloss[0].isupper() for gloss in found):
        return False
    return all(
        len(word) <= _LONGEST_SMALL_WORD or _is_plain_word(word) for word in en.replace("-", " ").split()
    )


def _is_ordinary_compound(ja: str, words: list[str]) -> bool:
    """Whether a capitalised compound is a common noun: 基本設計書 by its ending, or Customer ID by its form."""
    if not _is_plain_word(words[0]) or _KATAKANA.match(ja) or designated(ja[-1], Language.JA, proper=True):
        return False
    if len(words) == 2 and words[1].isupper() and ja.endswith(words[1]):
        return not ja.isascii()
    is_plain = all(len(word) <= _LONGEST_SMALL_WORD or _is_plain_word(word) for word in words)
    return is_plain and bool(designated(ja[-1], Language.JA, proper=False)) and not ja.endswith(_OFFICES)


def _is_plain_word(word: str) -> bool:
    """Whether WordNet has the word in lower case, as a noun, verb or adjective."""
    senses = [sense for kind in "av" for sense in wordnet.senses(word.lower(), kind)]
    return any(not sense.capitalised for sense in (*senses, *wordnet.senses(noun_lemma(word), "n")))


def _is_office(ja: str, en: str) -> bool:
    """Whether a term is a job title, such as Minister of Posts or Chief Information Officer.

    Harry Potter is not one, though a potter is a person.
    """
    last = english_head(without_modifiers_after(en)[-1])
    senses = [sense for sense in wordnet.senses(last, "n") if not sense.capitalised]
    if not any(kind_of(wordnet.synset(sense.synset).name) == "person" for sense in senses[:2]):
        return False
    if designated(ja[-1], Language.JA, proper=True) or "・" in ja:
        return False
    first = en.split()[0]
    return (
        first.isupper() or (_is_plain_word(first) and not names.is_given_name(first)) or first.lower() == last
    )
