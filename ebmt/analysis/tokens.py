"""The token that every parser returns. Nothing outside this package sees a parser's own objects."""

from typing import NamedTuple


class Token(NamedTuple):
    """A word with its tag and its dependency. The last four fields are mainly for Japanese."""

    text: str
    start: int  # offset of its first character in the analysed text
    lemma: str
    tag: str  # Penn Treebank for English, Sudachi's for Japanese (名詞-普通名詞-一般)
    head: int  # index of the token that it depends on; its own index at the root
    relation: str  # spaCy's English labels, Universal Dependencies for Japanese
    conjugation: str = ""  # 五段-カ行
    form: str = ""  # 連用形-イ音便
    reading: str = ""  # in katakana
    normal: str = ""  # the standard spelling of the lemma: 林檎 for りんご

    @property
    def end(self) -> int:
        return self.start + len(self.text)
