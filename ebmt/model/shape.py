"""What a shell needs to know about the translation that it wraps."""

from typing import NamedTuple

from ebmt.model.target import Target, WordClass, Zone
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
        zone = shell.items[0].zone
        if shell.word_class is WordClass.ADJECTIVE and zone in (
            Zone.EARLY,
            Zone.MIDDLE,
            Zone.LATE,
            Zone.BACK,
        ):
            return shell.subject == self.subject and self.heavy == (
                zone is Zone.BACK
            )  # cold water, water fit to drink
        return shell.subject == self.subject
