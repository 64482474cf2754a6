"""Reads the auxiliaries and particles that follow a Japanese content word."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from ebmt.analysis.clause_features import SentenceType
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase
from ebmt.text.tables import read_table

_LONGEST_RUN = 8
_AUXILIARIES = [
    (re.compile(row["pattern"]), row["features"]) for row in read_table(__package__, "japanese_auxiliaries")
]
_MARKERS = [
    (re.compile(row["pattern"]), row["after"], row["link"])
    for row in read_table(__package__, "japanese_markers")
]
_COPULA = re.compile(
    "だ|です|(で[はも]?|じゃ)(ある|ない|無い|ござる)|らしい|みたい(だ|です)|かも(しれる|知れる)|に(違い|ちがい)ない"
    "|の(よう|はず)(だ|です)"
)
_QUESTION_ENDINGS = frozenset({"か", "かい", "かしら", "っけ"})
OPENING = frozenset("「『([【〈《")


def unvoiced(token: Token) -> str:
    """A token's text without the voicing that a verb gave it: the で of 読んで is the て of 書いて."""
    is_voiced = (
        token.conjugation == "助動詞-タ" or token.tag == "助詞-接続助詞" or token.normal in ("てる", "ちゃう")
    )
    first = (
        {"で": "て", "だ": "た", "じ": "ち"}.get(token.text[0])
        if is_voiced or token.lemma == "だり"
        else None
    )
    return first + token.text[1:] if first else token.text


def is_symbol(token: Token) -> bool:
    return token.tag.startswith(("補助記号", "空白")) and not token.text.isalnum()


def _runs(tokens: Sequence[Token], start: int) -> Iterator[tuple[int, str, str]]:
    """Each series of tokens from `start`, longest first.

    Each is its end, its text, and its text with the last word uninflected.
    """
    runs: list[tuple[int, str, str]] = []
    text = ""
    for index in range(start, min(len(tokens), start + _LONGEST_RUN)):
        token = tokens[index]
        if is_symbol(token):
            break
        surface = unvoiced(token) if index == start else token.text
        lemma = token.lemma if surface == token.text else token.normal
        runs.append((index + 1, text + surface, text + lemma))
        text += surface
    return reversed(runs)


@lru_cache(maxsize=65536)
def _auxiliary(text: str) -> str | None:
    return next((features for pattern, features in _AUXILIARIES if pattern.fullmatch(text)), None)


@lru_cache(maxsize=65536)
def _compound_marker(text: str, after: str) -> str | None:
    for pattern, wanted, link in _MARKERS:
        if wanted in (after, "any") and (match := pattern.fullmatch(text)):
            return match.expand(link)
    return None


def _marker_at(tokens: Sequence[Token], start: int, after: str) -> tuple[int, str] | None:
    for end, text, _ in _runs(tokens, start):
        if tokens[start].lemma == "ぬ":
            break
        inflects = end < len(tokens) and tokens[end].tag == "助動詞" and tokens[end].text != "で"
        if text.endswith("て") and end < len(tokens) and _goes_on_as_verb(tokens, end, text):
            continue
        if not inflects and (link := _compound_marker(text, after)):  # 行く前だ has a noun, not a marker
            return end, link
    return None


def _goes_on_as_verb(tokens: Sequence[Token], end: int, text: str) -> bool:
    """Whether a run that ends in て is a verb and no particle: 川に沿っている, 辞書を使ってはいけない."""
    if text.startswith("を"):
        return tokens[end].text in ("も", "から") or _auxiliary_at(tokens, end - 1) is not None
    return tokens[end].lemma in ("いる", "おる")


def starts_copula(tokens: Sequence[Token], start: int) -> bool:
    """Whether the noun before `start` is a predicate. A bare で is taken for the particle."""
    if _marker_at(tokens, start, "noun"):
        return False
    for end, text, uninflected in _runs(tokens, start):
        if _COPULA.fullmatch(uninflected):
            comma_follows = end < len(tokens) and tokens[end].text == "、"
            return text not in ("で", "に", "なら") or (text == "で" and comma_follows)
    return False


def read_auxiliaries(tokens: Sequence[Token], position: int, phrase: Phrase) -> int:
    """Add a predicate's auxiliaries to its phrase, and return where they end."""
    while found := _auxiliary_at(tokens, position):
        end, features = found
        marker = _marker_at(tokens, position, "predicate")
        if marker and marker[0] >= end:  # なので, not な + のだ
            break
        if tokens[end - 1].text == "たら" or tokens[end - 1].text == "だら":
            phrase.grammar += range(position, end - 1)
            return end - 1
        phrase.grammar += range(position, end)
        phrase.features = phrase.features.with_values(features)
        position = end
    return position


def _auxiliary_at(tokens: Sequence[Token], start: int) -> tuple[int, str] | None:
    before = tokens[start - 1]
    for end, text, uninflected in _runs(tokens, start):
        features = _auxiliary(text)
        if features is None and tokens[end - 1].conjugation:
            features = _auxiliary(uninflected)
        if features is not None and _can_follow(before, tokens[start], uninflected):
            return end, features
    if start < len(tokens) and tokens[start].tag == "助動詞":
        return start + 1, ""
    return None


def _can_follow(before: Token, first: Token, text: str) -> bool:
    if text.startswith(("とす", "と思", "とお")):  # 行こうとする, but 行くとする
        return before.form.startswith("意志推量形") and before.tag.startswith("動詞")
    if first.lemma == "ぬ":  # the ん of ませんでした is not that of 行くんです
        return len(text) == 1
    if first.lemma in ("ある", "は", "も"):  # 高くはありません, but 行くある日
        return before.form.startswith("連用形") and not before.tag.startswith("動詞")
    if first.tag.startswith(("動詞", "形容詞")):  # 読み始める, but 読む始め
        return before.form.startswith(("連用形", "語幹")) or not before.conjugation
    return not first.tag.startswith("副詞")


def read_markers(tokens: Sequence[Token], position: int, phrase: Phrase) -> int:
    """Add particles and closing punctuation to a phrase, and return where they end."""
    after = "predicate" if phrase.is_predicate else "noun"
    start = position
    while position < len(tokens):
        token = tokens[position]
        if token.text == "より" and position > start and _is_adverb_yori(tokens, position):
            break
        if found := _marker_at(tokens, position, after):
            position, link = found
        elif token.tag.startswith(("助詞", "助動詞")):
            position, link = position + 1, unvoiced(token)
        elif is_symbol(token) and not opens(tokens, position):
            position, link = position + 1, ""
        else:
            break
        phrase.link += link
    phrase.marker += range(start, position)
    return position


def _is_adverb_yori(tokens: Sequence[Token], index: int) -> bool:
    """Whether より means `more`, as it does after a comma or a case particle: 製品をより安く作る."""
    return index + 1 < len(tokens) and tokens[index - 1].text in ("、", ",", "を", "が", "は", "も", "て")


def opens(tokens: Sequence[Token], index: int) -> bool:
    """Whether the token is an opening bracket or quotation mark."""
    text = tokens[index].text
    return text in OPENING or (text == '"' and sum(token.text == '"' for token in tokens[:index]) % 2 == 0)


def read_sentence_type(tokens: Sequence[Token], phrase: Phrase) -> None:
    """Set the sentence type from the ending of a sentence or a quotation: 行くか, 行け, 行こう, 行くな, 行って。"""
    words = [unvoiced(tokens[index]) for index in phrase.marker]
    last = tokens[max(phrase.content + phrase.grammar, default=phrase.main)]
    features, link = phrase.features, phrase.link.rstrip("よねと")
    is_verb = last.tag.startswith("動詞") or last.conjugation == "助動詞-レル"
    if features.sentence_type != "statement":
        names = ""
    elif "favour" in features.modalities and features.tense == "present" and _asks_favour(words, last):
        phrase.features = replace(features, sentence_type=SentenceType.REQUEST, modalities=(), negated=False)
        return
    elif link.endswith(("かな", "かなあ", "かなぁ", "かしら")):
        names = "wonder"
    elif last.form.startswith("命令形") and is_verb:
        names = "command"
    elif last.form.startswith("意志推量形") and is_verb:
        names = "proposal"
    elif link == "な" and is_verb and last.form.startswith("終止形"):
        names = "command negated"
    elif "?" in words or _QUESTION_ENDINGS.intersection(words):
        names = "question"
    elif link == "て" and phrase.pos == "verb":
        names = "command"
    else:
        names = ""
    phrase.features = features.with_values(names)


def _asks_favour(marker: list[str], last: Token) -> bool:
    """Whether a clause with くれる is a request: 手伝ってくれる？ 手伝ってくれ。"""
    return "?" in marker or last.text == "くれ"
