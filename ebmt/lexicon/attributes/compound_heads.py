"""The head of a term on either side, after Ikehara et al. (1995), sections 3.1 and 3.3."""

import re
from collections.abc import Iterator

from ebmt.lexicon.bilingual.dictionary import has_word
from ebmt.lexicon.bilingual.english_candidates import headword
from ebmt.lexicon.proper_names.designators import designated
from ebmt.lexicon.semantics import wordnet
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_STOP_WORDS = frozenset(
    word for row in read_table(__package__, "stop_words") for word in row["words"].split()
)
_PLURALS = [(row["plural"], row["singular"]) for row in read_table(__package__, "plural_endings")]
_NOTE = re.compile(r"\s*\([^()]*\)\s*$")
_KATAKANA = re.compile("[ァ-ヺー]+")
_KANJI = re.compile("[一-鿿]")
_LONGEST_ENDING = 12


def singulars(word: str) -> list[str]:
    """The possible singulars of a word, by its ending alone, so that WordNet need not know the word."""
    if word.endswith("ss"):
        return []
    return [word.removesuffix(plural) + single for plural, single in _PLURALS if word.endswith(plural)]


def without_modifiers_after(term: str) -> list[str]:
    """The words of a term without the modifiers after its head: `officer in charge of quality` → officer."""
    words = (_NOTE.sub("", term) or term).replace(",", " ").split()
    end = next((n for n, word in enumerate(words[:-1]) if n and word.lower() in _STOP_WORDS), len(words))
    while end > 1 and _follows_its_noun(words[end - 1], end < len(words)):
        end -= 1
    return words[:end] or [term]


def _follows_its_noun(word: str, before_preposition: bool) -> bool:
    """Whether a word modifies the noun before it, as in `Type 2`, `Plan B` and `parts made of steel`."""
    if word[0].isdigit() or len(word) == 1:
        return True
    is_adjective = bool(wordnet.senses(word, "a")) or word.endswith("ed")
    return before_preposition and is_adjective and not noun_lemma(word)


def noun_lemma(phrase: str) -> str:
    """The lemma under which WordNet lists a noun, or an empty string.

    A plural that is a lemma too, such as `glasses`, is kept if it occurs in WordNet's tagged corpus.
    """
    forms = [phrase.lower(), *singulars(phrase.lower())]
    known = [form for form in forms if wordnet.senses(form, "n")]
    if len(known) > 1 and not wordnet.tag_count(known[0], "n"):
        return max(known[1:], key=lambda form: wordnet.tag_count(form, "n"))
    return known[0] if known else wordnet.morphy(forms[0]) or ""  # criteria → criterion


def english_head(term: str) -> str:
    """The head of an English term.

    It is the whole term if WordNet has it, else the longest known ending of the part before any preposition,
    else the last word of that part.
    """
    words = without_modifiers_after(term)
    parts = [term, *(" ".join(words[start:]) for start in range(len(words)))]
    parts += [words[-1].replace("-", " "), words[-1].rpartition("-")[2]]
    return next((lemma for part in parts if (lemma := noun_lemma(part))), words[-1])


def japanese_endings(term: str, proper: bool) -> Iterator[str]:
    """The known endings of a Japanese term that may be its head, longest first."""
    for start in range(max(1, len(term) - _LONGEST_ENDING), len(term)):
        ending = term[start:]
        may_be_word = (len(ending) > 1 or _KANJI.match(ending)) and _begins_a_word(term, start)
        if designated(ending, Language.JA, proper) or (may_be_word and has_word(headword(ending))):
            yield ending


def _begins_a_word(term: str, start: int) -> bool:
    """Whether a word can begin at `start`: ギター can in ズンドコギター, but ター cannot in コンバーター."""
    before, first = term[start - 1], term[start]
    if before.isascii() and first.isascii():
        return not (before.isalnum() and first.isalnum())
    if not _KATAKANA.fullmatch(before + first):
        return not "ぁ" <= first <= "ゖ" or len(term) - start > 2 or not "ぁ" <= before <= "ゖ"
    earlier = _KATAKANA.findall(term[:start])[-1]
    return len(term) - start > 2 or (len(earlier) > 1 and has_word(earlier))
