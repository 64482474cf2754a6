"""Rewrites a Japanese text in the polite or the plain style. Only the endings of its predicates change."""

import re
from collections.abc import Sequence

from ebmt.analysis.japanese.ginza import tokenize
from ebmt.analysis.tokens import Token
from ebmt.extraction.inflections import conjugation_class
from ebmt.generation.japanese import conjugate, voice
from ebmt.model.target import WordClass
from ebmt.text.tables import read_table

_SET_PHRASES = read_table(__package__, "set_phrases")
_ENDINGS = read_table(__package__, "endings")
_HUMBLE = {
    "おる": "いる",
    "いたす": "する",
    "致す": "する",
    "ござる": "ある",
    "まいる": "くる",
    "いただく": "もらう",
}
_CLAUSE = re.compile(r"[^。！？!?]+?(?:[。！？!?]+|$|(?<=[すたんだるい])(?=が、))")
_QUOTED = re.compile("「[^「」]*$")
_TAIL = re.compile(r"(.*?)(か[いね]?|の(?=[？?])|よね|[よねわぞさ]|)([。！？!?]*\s*)", re.DOTALL)


def restyled(text: str, style: str) -> str | None:
    """The text in the `polite` or the `plain` style. None if it has an ending that cannot be converted."""
    pieces = []
    for clause in _CLAUSE.finditer(text):
        is_quoted = _QUOTED.search(text, 0, clause.end()) is not None
        converted = clause[0] if is_quoted else _clause(clause[0], style)
        if converted is None:
            return None
        pieces.append((clause.span(), converted))
    for (start, end), converted in reversed(pieces):
        text = text[:start] + converted + text[end:]
    return text


def _clause(text: str, style: str) -> str | None:
    body, particle, stop = tail.groups() if (tail := _TAIL.fullmatch(text)) else (text, "", "")
    for row in _SET_PHRASES:
        forms = {name: row[name].split() for name in ("polite", "plain")}
        for name, spellings in forms.items():
            if said := next((one for one in spellings if body.endswith(one)), None):
                is_kept = name == style or not forms[style]
                return text if is_kept else body.removesuffix(said) + forms[style][0] + particle + stop
    tokens = tokenize(body + particle + "。")[:-1]
    while particle and tokens and tokens[-1].start >= len(body):
        if not tokens.pop().tag.startswith("助詞"):  # the word only ends as a particle does
            return text
    if not tokens or tokens[-1].end != len(body):
        return text
    asks = particle.startswith(("か", "の")) or stop[:1] in ("？", "?")
    if _is_polite(tokens) == (style == "polite") or not _ends_in_predicate(tokens, asks):
        return text
    if style == "plain":
        plain = _plain(body, tokens)
        if plain is None or not particle.startswith("か"):
            return plain and plain + particle + stop
        plain = plain.removesuffix("だ") if body.endswith("です") else plain
        return plain + "？" if stop and not body.endswith("ましょう") else plain + particle + stop
    polite = _polite(body, tokens)
    ending = "か。" if asks else (particle if particle in ("よ", "ね", "よね") else "") + stop
    return polite and polite + ending


def _is_polite(tokens: Sequence[Token]) -> bool:
    return any(token.lemma in ("ます", "です", "くださる", "下さる") for token in tokens[-3:])


def _ends_in_predicate(tokens: Sequence[Token], asks: bool) -> bool:
    last = tokens[-1]
    is_noun_question = asks and len(tokens) > 2 and last.tag.startswith(("名詞", "代名詞", "形状詞"))
    return bool(last.conjugation) or last.tag == "助詞-接続助詞" or is_noun_question


def _in_form(verb: Token, form: str, following: str) -> str | None:
    lemma = _HUMBLE.get(verb.lemma, verb.lemma)
    word_class = conjugation_class(verb if lemma == verb.lemma else tokenize(f"て{lemma}")[-1])
    if word_class.family is not WordClass.VERB:
        return None
    if lemma in ("ある", "有る") and form == "negative":
        return following
    stem, is_voiced = conjugate(lemma, word_class, form)
    return "".join(stem) + (voice(following) if is_voiced and following else following)


def _plain(body: str, tokens: Sequence[Token]) -> str | None:
    for row in _ENDINGS:
        start = len(body) - len(row["polite"])
        before = [token for token in tokens if token.end <= start]
        if not body.endswith(row["polite"]) or not before or before[-1].end != start:
            continue
        last = before[-1]
        if row["after"] == "verb" and (verb := _in_form(last, row["form"], row["plain"])) is not None:
            return body[: last.start] + verb
        if row["after"] == "request" and len(before) > 1 and before[-2].normal == "御":  # お待ちください
            verb = _in_form(last, "euphonic", "て") or (last.text + "して" if "サ変" in last.tag else None)
            return verb and body[: before[-2].start] + verb
        if row["after"] == "any" or row["after"] == ("inflected" if last.conjugation else "noun"):
            return body[:start] + row["plain"]
    return None


def _polite(body: str, tokens: Sequence[Token]) -> str | None:
    last = tokens[-1]
    if not last.conjugation and last.tag != "助詞-接続助詞":
        return body + "です"
    for row in _ENDINGS:
        plain = row["plain"]
        if row["after"] == "verb":
            for verb in tokens[-1:-4:-1]:
                if body[verb.start :] == _in_form(verb, row["form"], plain) and verb.lemma not in _HUMBLE:
                    return body[: verb.start] + (_in_form(verb, "stem", row["polite"]) or "")
        elif plain and body.endswith(plain) and row["after"] in ("any", "noun"):
            is_copula = any(
                t.conjugation == "助動詞-ダ" and t.start == len(body) - len(plain) for t in tokens
            )
            if row["after"] == "any" or is_copula:
                return body.removesuffix(plain) + row["polite"]
    if last.form.startswith("命令形"):
        verb = tokens[-2] if last.lemma == "なさる" and len(tokens) > 1 else last
        request = _in_form(verb, "euphonic", "てください")
        return request and body[: verb.start] + request
    if last.lemma in ("ない", "無い") and last.tag.startswith("形容詞") and last.text == last.lemma:
        return body[: last.start] + "ありません"
    return body + "です" if body.endswith(("い", "かった")) else None
