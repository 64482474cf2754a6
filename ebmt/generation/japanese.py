"""Japanese conjugation and detokenisation."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from ebmt.model.target import WordClass
from ebmt.text.tables import read_table

Spacing = Callable[[str, str], bool | None]  # whether two words have a space between them, if it knows

_CONJUGATIONS = sorted(read_table(__package__, "conjugations"), key=lambda row: -len(row["ending"]))
_VOICED = {"て": "で", "た": "だ", "ち": "じ", "と": "ど"}
_WORD_CHARACTER = re.compile("[A-Za-z0-9\ue000-\uf8ff]")


@lru_cache(maxsize=50_000)
def conjugate(word: str, word_class: WordClass, form: str) -> tuple[tuple[str, ...], bool]:
    """The tokens of a form, and whether a following て or た is voiced: 読む gives (読ん,), True.

    `potential-stem` is the stem of the potential verb, and so on for each form.
    """
    if form.startswith("potential-"):
        *stem, last = conjugate(word, word_class, "potential")[0]
        derived = word_class if last == word else WordClass.ICHIDAN
        tokens, voiced = conjugate(last, derived, form.removeprefix("potential-"))
        return (*stem, *tokens), voiced
    if form == "causative":  # what せる follows: 読ま, 食べさ, さ
        tokens = conjugate(word, word_class, "passive" if word_class is WordClass.SURU else "negative")[0]
        if word_class is WordClass.SURU:
            return tokens[:-1], False
        return (tokens if word_class is WordClass.GODAN else (*tokens, "さ")), False
    if (
        form == "potential" and word_class is WordClass.SURU and len(word) == 3
    ):  # 愛せる, as 愛できる is no word
        return (word[0] + "せる",), False
    for row in _CONJUGATIONS:
        if row["class"] == word_class and word.endswith(row["ending"]) and form in row:
            text = word.removesuffix(row["ending"]) + row[form].strip("-+")
            return tuple(text.split()), row[form].endswith("+")
    return (word,), False


def voice(auxiliary: str) -> str:
    """An auxiliary with its first kana voiced, as after 読ん: で for て, だ for た."""
    return _VOICED.get(auxiliary[0], auxiliary[0]) + auxiliary[1:]


def japanese_text(tokens: Sequence[str], spacing: Spacing | None = None) -> str:
    """Detokenise: join tokens, with spaces only between Latin words and after a colon, and no doubled marks.

    `spacing`, where it has an answer for two words, overrides the usual rules.
    """
    pieces: list[str] = []
    for token in tokens:
        before = pieces[-1][-1] if pieces else ""
        if token in ("、", "。") and before in ("", "、", "「", "。"):
            if token == "。" and before == "、":
                pieces[-1] = token
            continue
        if token == before == "間":  # an example's 七年間 under a rule that adds its own 間
            continue
        spaced = spacing(pieces[-1], token) if spacing and pieces else None
        if spaced is None:
            spaced = before == ":" or bool(_WORD_CHARACTER.match(token) and _WORD_CHARACTER.match(before))
        if spaced:
            pieces.append(" ")
        pieces.append({"?": "？", "!": "！"}.get(token, token))
    return "".join(pieces)
