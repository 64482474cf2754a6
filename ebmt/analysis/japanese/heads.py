"""Reads the content word that opens a Japanese basic phrase, with its prefixes and suffixes."""

import re
from collections.abc import Sequence

from ebmt.analysis.japanese import tails
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase
from ebmt.lexicon.bilingual.dictionary import has_word
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.text.tables import read_table

_CLASSES = {row["word"]: frozenset(row["class"].split()) for row in read_table(__package__, "japanese_words")}
_KANJI = re.compile("[一-鿿]")
_PARTS_OF_SPEECH = (
    ("名詞-固有名詞", Pos.NAME),
    ("名詞-数詞", Pos.NUMBER),
    ("代名詞", Pos.PRONOUN),
    ("動詞", Pos.VERB),
    ("形容詞", Pos.ADJECTIVE),
    ("形状詞", Pos.ADJECTIVAL_NOUN),
    ("副詞", Pos.ADVERB),
    ("連体詞", Pos.DETERMINER),
    ("名詞", Pos.NOUN),
    ("記号", Pos.NOUN),
    ("接尾辞-形容詞的", Pos.ADJECTIVE),
    ("接尾辞-形状詞的", Pos.ADJECTIVAL_NOUN),
    ("接尾辞-動詞的", Pos.VERB),
    ("接尾辞", Pos.NOUN),
    ("接頭辞", Pos.NOUN),
)
_LIGHT_VERBS = frozenset({"為る", "出来る", "致す", "為さる", "下さる"})
_PLAIN_VOWEL = dict(zip("えけげせてねべめれ", "うくぐすつぬぶむる", strict=True))
_AUXILIARY_SUFFIXES = frozenset({"易い", "難い", "辛い"})
_WORD_KINDS = frozenset({"question", "determiner", "adverb", "pronoun", "comparative", "superlative"})
_PLURAL_SUFFIXES = ("たち", "達", "ら", "々")


def word_classes(word: str) -> frozenset[str]:
    """The classes that japanese_words.tsv gives a word."""
    return _CLASSES.get(word, frozenset())


def part_of_speech(token: Token) -> Pos:
    return next((pos for prefix, pos in _PARTS_OF_SPEECH if token.tag.startswith(prefix)), Pos.OTHER)


def standard_spelling(token: Token) -> str:
    """A token's lemma in Sudachi's standard spelling: 林檎 for りんご.

    Kanji that the lemma already has are not changed, since Sudachi would also merge 帰る with 返る.
    """
    if not token.normal or token.tag.startswith(("名詞-固有名詞", "名詞-数詞")):
        return token.lemma
    same_kanji = (
        _KANJI.findall(token.lemma) == _KANJI.findall(token.normal)[: len(_KANJI.findall(token.lemma))]
    )
    return token.normal if same_kanji and not potential_base(token) else token.lemma


def potential_base(token: Token) -> str | None:
    """The plain verb of a potential form, such as 話す for 話せる, or None if the token is not one."""
    lemma, normal = token.lemma, token.normal
    if not token.conjugation.startswith("下一段") or len(lemma) < 3 or normal.endswith(lemma[-2:]):
        return None
    plain = _PLAIN_VOWEL.get(lemma[-2])
    return (
        lemma[:-2] + plain
        if plain and normal.endswith(plain) and plain + normal[-2] != "る" + lemma[-2]
        else None
    )


def read_head(tokens: Sequence[Token], start: int) -> tuple[Phrase, int]:
    """Read the content word at `start`. Return its phrase, and the index of the token after it."""
    phrase = _listed_word(tokens, start) or _open_word(tokens, start)
    end = max(phrase.content) + 1
    honorific = tokens[start].normal == "御" and phrase.pos is Pos.VERB
    counted = start > 0 and part_of_speech(tokens[start - 1]) is Pos.NUMBER
    if honorific:  # お待ちください
        phrase.lemma, phrase.key = phrase.lemma[1:], phrase.key[1:]
        if end < len(tokens) and tokens[end].normal in ("為る", "致す"):  # お願いします
            phrase.key = "".join(token.text for token in tokens[start:end]) + "する"
            phrase.content.append(end)
            phrase.main, end = end, end + 1
    elif phrase.pos in (Pos.NOUN, Pos.ADJECTIVAL_NOUN, Pos.ADVERB) and not phrase.asks and not counted:
        end = _read_light_verb(tokens, end, phrase)
    if phrase.pos is Pos.VERB:
        end = _read_voice(tokens, end, phrase)
    elif phrase.pos is Pos.ADJECTIVE:
        _settle_adjective(tokens, end, phrase)
    elif phrase.pos is Pos.ADJECTIVAL_NOUN or _is_used_as_adjective(tokens, start, end):
        end = _settle_adjectival_noun(tokens, end, phrase)
    return phrase, end


def _listed_word(tokens: Sequence[Token], start: int) -> Phrase | None:
    for end in range(min(len(tokens), start + 4), start, -1):
        word = "".join(token.text for token in tokens[start:end])
        classes = word_classes(word) & _WORD_KINDS
        counter_follows = end < len(tokens) and "助数詞" in tokens[end].tag
        inflects = (
            end - start > 1
            and end < len(tokens)
            and tokens[end].lemma in ("いる", "てる", "知れる", "しれる")
        )
        if "interjection" in word_classes(word) and [t.text for t in tokens[end : end + 1]] in (
            ["、"],
            ["が"],
        ):
            return Phrase(end - 1, Pos.OTHER, word, word, list(range(start, end)))
        if classes and not inflects:
            if classes & {"adverb", "comparative", "superlative"}:
                pos = Pos.ADVERB
            else:
                pos = (
                    Pos.DETERMINER
                    if "determiner" in classes
                    else Pos.NUMBER
                    if counter_follows
                    else Pos.PRONOUN
                )
            key = "".join(standard_spelling(token) for token in tokens[start:end])
            return Phrase(end - 1, pos, word, key, list(range(start, end)), asks="question" in classes)
    return None


def _open_word(tokens: Sequence[Token], start: int) -> Phrase:
    end = start + 1
    while (
        end < len(tokens) and tokens[end - 1].tag == "接頭辞" and part_of_speech(tokens[end]) is not Pos.OTHER
    ):
        if part_of_speech(tokens[end]) is Pos.NUMBER and tokens[start].text != "第":
            return Phrase(start, Pos.ADVERB, tokens[start].text, tokens[start].text, [start])  # 約三十
        end += 1
    pos = part_of_speech(tokens[end - 1])
    end += _second_verb(tokens, end) if pos is Pos.VERB else 0
    while end < len(tokens) and _continues(tokens, end, pos):
        if tokens[end].tag.startswith("接尾辞") and pos not in (Pos.NAME, Pos.PRONOUN):
            pos = part_of_speech(tokens[end])
        end += 1
    *stem, last = tokens[start:end]
    lemma = "".join(token.text for token in stem) + last.lemma
    spell = standard_spelling if pos is Pos.PRONOUN else lambda token: token.text
    key = "".join(spell(token) for token in stem) + standard_spelling(last)
    phrase = Phrase(
        end - 1, pos, lemma, key, list(range(start, end)), asks=lemma.startswith("何") and len(lemma) < 3
    )
    if (
        pos is Pos.NOUN
        and len(lemma) > 1
        and lemma.endswith(_PLURAL_SUFFIXES[:2])
        and "singular" not in word_classes(last.lemma)
    ):
        phrase.features = phrase.features.with_values("plural")
    if last.text == "行っ" and lemma == "行う" and start > 0 and tokens[start - 1].text in ("に", "へ"):
        phrase.lemma = phrase.key = "行く"
    if last.text == "中" and stem and "サ変" in stem[-1].tag and start and tokens[start - 1].text == "を":
        phrase.pos, phrase.main, phrase.features = (
            Pos.VERB,
            end - 2,
            phrase.features.with_values("progressive"),
        )
        phrase.lemma, phrase.key = lemma[:-1] + "する", key[:-1] + "する"  # ファイルを保存中
    if base := potential_base(last):
        phrase.lemma = lemma.removesuffix(last.lemma) + base
        phrase.key = lemma.removesuffix(last.lemma) + (base if _KANJI.search(base) else last.normal)
        phrase.features = phrase.features.with_values("can")
    return phrase


def _second_verb(tokens: Sequence[Token], end: int) -> int:
    """How many more tokens make one verb with this one: 乗り + 遅れる, 持っ + て + 行く."""
    first, following = tokens[end - 1], tokens[end : end + 2]
    if "carrying" in word_classes(first.lemma) and [token.lemma for token in following[:1]] == ["て"]:
        return 2 if following[-1].normal in ("行く", "来る", "帰る") else 0
    if not following or not following[0].tag.startswith("動詞") or not first.form.startswith("連用形"):
        return 0
    is_auxiliary = following[0].normal in (
        "過ぎる",
        "始める",
        "続ける",
        "為さる",
        "下さる",
        "為る",
        "致す",
        "得る",
    )
    return int(not is_auxiliary and has_word(first.text + following[0].lemma))


def _continues(tokens: Sequence[Token], index: int, pos: Pos) -> bool:
    token, before = tokens[index], tokens[index - 1]
    if pos is Pos.NUMBER:  # 3 . 5 万, while the counter is a phrase of its own
        is_point = token.text in ".," and index + 1 < len(tokens) and tokens[index + 1].text.isdigit()
        return token.start == before.end and (part_of_speech(token) is Pos.NUMBER or is_point)
    if token.text.isascii() and before.text.isascii():  # pg _ dump
        return token.start == before.end and all(re.fullmatch(r"\w+", t.text) for t in (token, before))
    if pos is Pos.OTHER or token.normal in _AUXILIARY_SUFFIXES or token.normal == "過ぎる":
        return False
    if pos is Pos.NAME and "title" not in word_classes(token.text) and token.text not in _PLURAL_SUFFIXES:
        return False  # アメリカ + 人 is built like any compound
    return token.tag.startswith("接尾辞") and "助数詞" not in token.tag


def _read_light_verb(tokens: Sequence[Token], end: int, phrase: Phrase) -> int:
    """Make one verb of a noun and a light verb, and return where it ends: 勉強する, 勉強できる, ご連絡ください."""
    start = phrase.content[0]
    if all(map(tails.is_symbol, tokens[end:])):
        if start and tokens[start - 1].text == "を" and "サ変" in tokens[end - 1].tag:  # ファイルを保存
            phrase.pos, phrase.lemma, phrase.key = Pos.VERB, phrase.lemma + "する", phrase.key + "する"
        return end
    if tokens[end].normal not in _LIGHT_VERBS:
        return end
    verb, noun = tokens[end], tokens[end - 1]
    if "サ変" not in noun.tag and (
        verb.normal != "為る" or noun.tag.endswith("副詞可能") or noun.lemma in ("そう", "こう")
    ):
        return end
    phrase.pos, phrase.main = Pos.VERB, end
    phrase.content.append(end)
    phrase.lemma, phrase.key = phrase.lemma + "する", phrase.key + "する"
    features = {"出来る": "can", "下さる": "polite request"}.get(verb.normal, "")
    phrase.features = phrase.features.with_values(features)
    return end + 1


def _read_voice(tokens: Sequence[Token], end: int, phrase: Phrase) -> int:
    """Add passive and causative auxiliaries to a verb's content word, and return where they end.

    書かれる and 書かせる get template keys of their own, since their arguments differ from those of 書く.
    """
    while end < len(tokens) and tokens[end].tag == "助動詞":
        lemma = tokens[end].lemma
        if lemma not in ("れる", "られる", "せる", "させる"):
            break
        if lemma == "られる" and _is_potential(tokens, end, phrase):
            phrase.grammar.append(end)
            phrase.features = phrase.features.with_values("can")
            return end + 1
        phrase.key = "".join(tokens[index].text for index in phrase.content) + lemma
        phrase.content.append(end)
        phrase.main = end
        if "plain-verb" in word_classes(phrase.key):  # 知らせる is `inform`, not `make know`
            phrase.lemma = phrase.key
        else:
            phrase.features = phrase.features.with_values("passive" if "れ" in lemma else "causative")
        end += 1
    return end


def _is_potential(tokens: Sequence[Token], index: int, phrase: Phrase) -> bool:
    """Whether られる is the potential (信じられない, `cannot believe`) and not the passive (褒められた)."""
    following = [token.lemma for token in tokens[index + 1 : index + 3]]
    negated = following[:1] in (["ない"], ["ぬ"]) or following == ["ます", "ぬ"]
    return phrase.features.voice == "active" and (negated or phrase.key in ("来る", "居る", "寝る", "起きる"))


def _settle_adjective(tokens: Sequence[Token], end: int, phrase: Phrase) -> None:
    token = tokens[end - 1]
    if phrase.key == "無い":  # 本がない is the negative of ある
        phrase.pos, phrase.lemma, phrase.key = Pos.VERB, "ある", "有る"
        phrase.features = phrase.features.with_values("negated")
    elif token.text.endswith("く") and end < len(tokens):
        following = "".join(after.lemma for after in tokens[end : end + 2])
        if not re.match("[はも]?(ない|無い|ある)|て|、", following):  # 速く走る
            phrase.pos, phrase.key = Pos.ADVERB, phrase.key[:-1] + "く"


def _is_used_as_adjective(tokens: Sequence[Token], start: int, end: int) -> bool:
    """Whether a noun is an adjectival noun here: 元気だ and 親切な人, but not 彼の親切だ."""
    if end == len(tokens) or not tokens[end - 1].tag.startswith("名詞"):
        return False
    if tokens[end].text == "な" and tokens[end].tag == "助動詞":
        return (
            "形状詞" in tokens[end - 1].tag
            or "".join(t.text for t in tokens[end + 1 : end + 2]) not in "のん"
        )
    modified = start > 0 and (tokens[start - 1].text == "の" or tokens[start - 1].form.startswith("連体形"))
    modified |= start > 0 and tokens[start - 1].tag == "名詞-普通名詞-サ変可能"  # 接続不良だ
    if [token.text for token in tokens[end : end + 2]] == ["か", "どう"]:  # 安全かどうか
        return "形状詞" in tokens[end - 1].tag and not modified
    is_adverb = tokens[end].text == "に" and tokens[end].tag == "助動詞"
    return (
        "形状詞" in tokens[end - 1].tag and not modified and (is_adverb or tails.starts_copula(tokens, end))
    )


def _settle_adjectival_noun(tokens: Sequence[Token], end: int, phrase: Phrase) -> int:
    following = tokens[end] if end < len(tokens) else None
    phrase.pos = Pos.ADJECTIVAL_NOUN
    if following and following.text == "に" and not tails.starts_copula(tokens, end):  # 静かに
        phrase.pos, phrase.key = Pos.ADVERB, phrase.key + "に"
        phrase.content.append(end)
        return end + 1
    if (
        following
        and following.tag.startswith(("名詞", "助詞-格助詞", "動詞", "形容詞", "形状詞-一般", "副詞"))
        and not tails.starts_copula(tokens, end)
        and following.normal != "過ぎる"
        and following.text != "と"
    ):
        modifies_noun = following.tag.startswith(("名詞", "助詞"))
        phrase.pos = Pos.NOUN if modifies_noun else Pos.ADVERB  # たくさんの本, 大変難しい
    return end
