"""Rejoins adjectives that Sudachi reads as the negative of a verb, such as つまらない, `boring`."""

from ebmt.analysis.tokens import Token
from ebmt.text.tables import read_table

_ADJECTIVES = frozenset(
    row["word"] for row in read_table(__package__, "japanese_words") if row["class"] == "negative-adjective"
)


def with_adjectives_whole(tokens: list[Token]) -> list[Token]:
    """The tokens, with the stem and the ない of each such adjective made one token."""
    mended: list[Token] = []
    for token in tokens:
        if token.lemma == "ない" and mended and (word := mended[-1].text + "ない") in _ADJECTIVES:
            stem = mended.pop()
            text, reading = stem.text + token.text, stem.reading + token.reading
            token = Token(text, stem.start, word, "形容詞-一般", 0, "", "形容詞", token.form, reading, word)
        mended.append(token)
    return mended
