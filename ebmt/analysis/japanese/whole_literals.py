"""Makes each literal one token. Sudachi divides C++ and 150-0042, and reads ①3 as one number."""

from ebmt.analysis.tokens import Token
from ebmt.text.literals import literals

NAME_TAG, NUMERAL_TAG = "名詞-固有名詞-一般", "名詞-数詞"


def with_literals_whole(tokens: list[Token], text: str) -> list[Token]:
    """The tokens of `text`, with one for each literal. A token that overlaps a literal keeps its other characters."""
    for literal in literals(text):
        start, end = literal.span()
        tag = NUMERAL_TAG if literal.lastgroup == "figure" else NAME_TAG
        tokens = [
            *(_part(token, token.start, start) for token in tokens if token.start < start),
            Token(literal[0], start, literal[0], tag, 0, "", normal=literal[0]),
            *(_part(token, end, token.end) for token in tokens if token.end > end),
        ]
    return tokens


def _part(token: Token, start: int, end: int) -> Token:
    if start <= token.start and token.end <= end:
        return token
    start = max(start, token.start)
    text = token.text[start - token.start : end - token.start]
    return Token(text, start, text, NUMERAL_TAG if text.isdecimal() else token.tag, 0, "", normal=text)
