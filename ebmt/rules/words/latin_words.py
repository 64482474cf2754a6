"""The words that stay in Latin letters: identifiers, acronyms, single letters and the names of products."""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names.acronyms import ACRONYMS, is_translated_acronym
from ebmt.text.language import Language
from ebmt.text.literals import is_acronym, is_identifier


def stays_as_written(tree: Tree, phrase: Phrase) -> bool:
    """Whether the head is a name that the dictionary would only spell out or mistake: IPv6, RMI, C, Windows."""
    if tree.language is Language.JA or len(phrase.content) != 1 or not phrase.is_nominal:
        return False
    word = tree.tokens[phrase.main].text
    if is_identifier(word) or (is_acronym(word) and not is_translated_acronym(word.removesuffix("s"))):
        return True
    if phrase.pos is Pos.PRONOUN or not word[0].isupper():
        return False
    return len(word) == 1 or (phrase.pos is Pos.NAME and is_product(word))


def is_product(word: str) -> bool:
    from ebmt.analysis.english.parser.lexicon import look_up  # importing spaCy takes a second

    return "product" in look_up(word.lower()).classes


def acronym_entries(word: str) -> list[Entry]:
    """The Japanese for an abbreviation that has one: TV, テレビ."""
    return [Entry(text, Pos.NOUN, 1 / rank) for rank, text in enumerate(ACRONYMS.get(word, ()), 1)]
