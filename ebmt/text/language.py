"""The two languages, and telling them apart by script."""

import re
from enum import StrEnum

JAPANESE_LETTER = re.compile("[ぁ-ゖァ-ヺ㐀-䶿一-鿿豈-﫿ｦ-ｯｱ-ﾝ々〆\U00020000-\U0003134f]")
LATIN_LETTER = re.compile("[A-Za-zÀ-ÖØ-öø-ſＡ-Ｚａ-ｚ]")


class Language(StrEnum):
    JA = "ja"
    EN = "en"

    @property
    def other(self) -> "Language":
        return Language.EN if self is Language.JA else Language.JA
