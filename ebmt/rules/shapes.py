"""What a shell needs to know about the translation that it wraps."""

from typing import NamedTuple

from ebmt.templates.targets import Target, WordClass, Zone
from ebmt.text.language import Language

# `is not` suits an adjective as well as a bare copula, and です suits a noun as well as 静か.
_ALSO_FITS = {
    (WordClass.ADJECTIVE, WordClass.BE),
    (WordClass.ADJECTIVAL, WordClass.COPULA),
    (WordClass.COPULA, WordClass.NOUN),
}


class Shape(NamedTuple):
    word_class: WordClass
    subject: str  # none, some or question; in a noun phrase, the determiner
    heavy: bool  # something follows the head, so it cannot stand before an English noun
    negations: int  # English negative words that nothing in the source accounts for yet

    def fits(self, shell: Target, language: Language) -> bool:
        if shell.word_class is not self.word_class and (self.word_class, shell.word_class) not in _ALSO_FITS:
            return False
        if language is Language.JA:
            return shell.subject == "some" or self.subject == "none"
        is_before_noun = shell.word_class is WordClass.ADJECTIVE and shell.items[0].zone < Zone.HEAD
        return shell.subject == self.subject and not (self.heavy and is_before_noun)
