"""The inflection of `ebmt.generation` on word ids. Each answer is worked out once."""

from ebmt.generation import english, japanese
from ebmt.lm.vocabulary import Vocabulary
from ebmt.model.hypothesis import Words
from ebmt.model.target import WordClass
from ebmt.text.language import Language


class Inflections:
    def __init__(self, vocabulary: Vocabulary, language: Language) -> None:
        self.vocabulary, self._is_english = vocabulary, language is Language.EN
        self._forms: dict[tuple[int, WordClass, str, str], tuple[Words, bool]] = {}
        self._cases: dict[tuple[Words, str], tuple[int, Words]] = {}

    def form(self, word: int, word_class: WordClass, form: str, agreement: str) -> tuple[Words, bool]:
        """The words of a head in a form, and whether a following て or た is voiced."""
        key = (word, word_class, form, agreement)
        found = self._forms.get(key)
        if found is None:
            text = self.vocabulary.texts[word]
            if self._is_english:
                texts, voiced = (_in_english(text, word_class, form, agreement),), False
                found = self.vocabulary.ids_of(texts), voiced
            else:
                tokens, voiced = japanese.conjugate(text, word_class, form)
                found = self.vocabulary.ids_of(tokens), voiced
            self._forms[key] = found
        return found

    def in_case(self, words: Words, case: str) -> Words:
        """An English noun phrase as subject, object or possessor. Only its last two words decide what changes."""
        ending = words[-2:]
        found = self._cases.get((ending, case))
        if found is None:
            changed = self.vocabulary.ids_of(english.in_case(self.vocabulary.texts_of(ending), case))
            replaced = int(changed[: len(ending)] != ending)
            found = self._cases[ending, case] = replaced, changed[len(ending) - replaced :]
        replaced, added = found
        return words[: len(words) - replaced] + added if added else words

    def voiced(self, auxiliary: int) -> int:
        """で for て, and だ for た."""
        return self.vocabulary.id_of(japanese.voice(self.vocabulary.texts[auxiliary]))

    def size(self) -> int:
        return len(self._forms) + len(self._cases)


def _in_english(word: str, word_class: WordClass, form: str, agreement: str) -> str:
    if word_class is WordClass.VERB:
        return english.verb_form(word, form.replace("short", "present"), agreement)
    if form == "singular":
        return english.singular(word)
    return english.plural(word) if word_class is WordClass.NOUN else word
