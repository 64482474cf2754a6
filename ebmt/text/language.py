"""The two languages, and telling them apart by script."""

import re
from enum import StrEnum

JAPANESE_LETTER = re.compile("[ぁ-ゖァ-ヺ㐀-䶿一-鿿\uf900-\ufaffｦ-ｯｱ-ﾝ々〆\U00020000-\U0003134f]")
LATIN_LETTER = re.compile("[A-Za-zÀ-ÖØ-öø-ſＡ-Ｚａ-ｚ]")


class Language(StrEnum):
    JA = "ja"
    EN = "en"

    @property
    def other(self) -> "Language":
        return Language.EN if self is Language.JA else Language.JA


def guess_language(text: str) -> Language:
    """The language of a text, by its script.

    Japanese text is full of Latin words, so a little kana or kanji outweighs many Latin letters.
    """
    japanese, latin = len(JAPANESE_LETTER.findall(text)), len(LATIN_LETTER.findall(text))
    if re.search("[ぁ-ゖ]", text) and not re.search(r"[A-Za-z]{2,} [a-z]+ [a-z]", text):
        return Language.JA
    return Language.JA if japanese * 4 > latin else Language.EN


def has_letters(text: str, language: Language) -> bool:
    """Whether the text has any letter of this language's script."""
    return bool((JAPANESE_LETTER if language is Language.JA else LATIN_LETTER).search(text))


def needs_translating(words: str, source: Language) -> bool:
    """Whether a text has words of the source language, and is not in the other language already.

    これはPDFです。 needs no translating from English.
    """
    if not has_letters(words, source):
        return False
    if not has_letters(words, source.other):
        return True
    if source is Language.JA:
        is_english = re.search(r"[A-Za-z] [a-z]+ [a-z]", words) and not re.search(
            r"[ぁ-ゖ][^A-Za-z]*$|[をはがの] ?[A-Za-z]", words[-400:]
        )
        return not is_english or guess_language(words) is Language.JA
    if re.search("[ぁ-ゖ]", words):
        return guess_language(words) is Language.EN or bool(
            re.search(r"[A-Za-z] [a-z]+ .*[.?!]$", words[-400:])
        )
    return bool(re.search("[a-z] | [a-z]", words))
