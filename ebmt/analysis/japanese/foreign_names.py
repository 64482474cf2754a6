"""Joins the parts of a foreign name, which a middle dot separates as it does the members of a list: バラク・オバマ."""

import re

from ebmt.analysis.japanese.whole_literals import NAME_TAG
from ebmt.analysis.tokens import Token
from ebmt.lexicon.bilingual.dictionary import has_word

_PART = re.compile("[ァ-ヺー]+(?:[・=][ァ-ヺーA-Z]+)*|[A-Z]")


def with_names_whole(tokens: list[Token]) -> list[Token]:
    """The tokens, with one for each such name. Two common nouns or two places are a list: リンゴ・バナナ."""
    joined: list[Token] = []
    for token in tokens:
        first, dot = joined[-2:] if len(joined) > 1 else (token, token)
        is_dotted = dot.text in ("・", "=") and first.end + 1 == token.start
        if (
            is_dotted
            and _PART.fullmatch(first.text)
            and _PART.fullmatch(token.text)
            and _is_name(first, token)
        ):
            text = first.text + dot.text + token.text
            tag = next((one.tag for one in (token, first) if "人名" in one.tag), NAME_TAG)
            joined[-2:] = [Token(text, first.start, text, tag, 0, "", reading=text, normal=text)]
        else:
            joined.append(token)
    return joined


def _is_name(*parts: Token) -> bool:
    if all(part.text.isascii() for part in parts) or all("地名" in part.tag for part in parts):
        return False
    return any("固有名詞" in part.tag or not has_word(part.text) for part in parts)
