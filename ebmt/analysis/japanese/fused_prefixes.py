"""Parts a prefix from its noun where Sudachi has read the prefix and the noun's first character as a name.

Sudachi reads 各見積書 as 各見, a surname, and 積書.
"""

from collections.abc import Callable

from ebmt.analysis.tokens import Token
from ebmt.lexicon.bilingual.dictionary import has_word

_PREFIXES = frozenset("各全新旧本同当非未再諸両元副")


def with_prefixes_apart(tokens: list[Token], tokenize: Callable[[str], list[Token]]) -> list[Token]:
    """The tokens, divided again wherever a prefix and a dictionary word explain two of them better."""
    for index in range(len(tokens) - 2, -1, -1):
        first, second = tokens[index : index + 2]
        if first.text[0] not in _PREFIXES or len(first.text) != 2 or first.end != second.start:
            continue
        word = first.text[1] + second.text
        is_doubtful = "固有名詞" in first.tag or not has_word(second.text) or not has_word(first.text)
        if is_doubtful and second.tag.startswith(("名詞", "接尾辞")) and len(word) > 2 and has_word(word):
            prefix = Token(first.text[0], first.start, first.text[0], "接頭辞", 0, "", normal=first.text[0])
            rest = [token._replace(start=token.start + first.start + 1) for token in tokenize(word)]
            tokens = [*tokens[:index], prefix, *rest, *tokens[index + 2 :]]
    return tokens
