"""Makes each term one token before parsing, so that no parser can take it apart."""

import re
from collections.abc import Callable, Iterator, Sequence

from ebmt.analysis.japanese.ginza import tokenize
from ebmt.analysis.japanese.whole_literals import NAME_TAG
from ebmt.analysis.terms.glossary import Glossary, Match
from ebmt.analysis.tokens import Token
from ebmt.lexicon.bilingual.dictionary import has_word
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.terms import dictionary_form, spelling
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise
from ebmt.text.sentences import LONGEST_SENTENCE, Span, sentence_spans

_JAPANESE_TAGS = {
    Pos.NOUN: "名詞-普通名詞-一般",
    Pos.VERB: "名詞-普通名詞-サ変可能",
    Pos.ADJECTIVAL_NOUN: "形状詞-一般",
    Pos.ADVERB: "副詞",
    Pos.OTHER: "感動詞-一般",
}
_KATAKANA = re.compile("[ァ-ヺー]{4,40}")
_JOINT = re.compile("(?<=[ァ-ヺー])(?=[一-鿿])|(?<=[一-鿿])(?=[ァ-ヺ])|(?<=[一-鿿]{2})(?=[一-鿿]{2})")
_PARTICLES = "はがをにのとでもへ"
_SHORTEST_COINAGE = 3
_REACH = 40  # characters on either side of a full stop
# What the English parser is shown in a term's place: words that it cannot mistake.
_MASKS = {
    Pos.ADJECTIVE: "beautiful",
    Pos.ADJECTIVAL_NOUN: "beautiful",
    Pos.ADVERB: "quickly",
    Pos.OTHER: "hello",
}
_VERB_MASKS = (("ing", "creating"), ("ed", "created"), ("s", "creates"))


def sentences_around_terms(text: str, language: Language, glossary: Glossary | None) -> list[Span]:
    """The sentences of a line, none of which ends inside a term: Yahoo! Mail, Sorano Co. Ltd."""
    spans = sentence_spans(text, language)
    if glossary is None or len(spans) == 1:
        return spans
    joined = spans[:1]
    for start, end in spans[1:]:
        first, stop = joined[-1]
        if end - first < 2 * LONGEST_SENTENCE[language] and _has_term_across(text, stop, language, glossary):
            joined[-1] = first, end
        else:
            joined.append((start, end))
    return joined


def _has_term_across(text: str, stop: int, language: Language, glossary: Glossary) -> bool:
    first = max(0, stop - _REACH)
    near = normalise(text[first : stop + _REACH])
    tokens = plain_tokens(near.text, language)
    for match in glossary.find(tokens, language):
        start, end = near.original_span(tokens[match.start].start, tokens[match.end - 1].end)
        particle_follows = text[stop] in _PARTICLES  # モーニング娘。が
        if first + start < stop < first + end + particle_follows:
            return True
    return False


def plain_tokens(text: str, language: Language) -> list[Token]:
    """Tokens that are good enough to find terms in, made without GiNZA or a trained spaCy pipeline."""
    if language is Language.JA:
        return tokenize(text)
    from ebmt.analysis.english import parser  # importing spaCy takes a second

    return parser.parse(text)


def tokens_with_terms(text: str, language: Language, glossary: Glossary) -> list[Token]:
    """Plain tokens, with a Japanese compound divided where it holds a term."""
    return japanese_units(text, glossary) if language is Language.JA else plain_tokens(text, language)


def japanese_units(sentence: str, glossary: Glossary) -> list[Token]:
    """Tokenise a Japanese sentence, with each term as one token."""
    original = tokenize(sentence)
    matches = glossary.find(original, Language.JA)
    tokens = _divided_for_terms(original, matches, glossary)
    for match in reversed(matches if tokens == original else glossary.find(tokens, Language.JA)):
        tokens[match.start : match.end] = [_japanese_unit(tokens[match.start : match.end], match, sentence)]
    return tokens


def _divided_for_terms(tokens: list[Token], matches: list[Match], glossary: Glossary) -> list[Token]:
    """Split the tokens in which the tokenizer ran a term into its neighbour: ズンバラギター, ぽより|んが."""
    divided = list(tokens)
    taken = {index for match in matches for index in range(match.start, match.end)}
    for index in reversed(range(len(tokens))):
        for pieces in () if index in taken else _divisions(tokens, index):
            around = [*tokens[max(0, index - 6) : index], *pieces, *tokens[index + 1 : index + 7]]
            if any(_needs(match, around, pieces) for match in glossary.find(around, Language.JA)):
                divided[index : index + 1] = pieces
                break
    return divided


def _divisions(tokens: Sequence[Token], index: int) -> Iterator[tuple[Token, Token]]:
    token = tokens[index]
    text, places = token.text, []
    if _KATAKANA.fullmatch(text):
        if not has_word(text) and "固有名詞" not in token.tag:
            places = [n for n in range(2, len(text) - 1) if has_word(text[:n]) or has_word(text[n:])]
    elif (
        len(text) > 1
        and not token.conjugation
        and not token.tag.startswith("助")
        and _is_stray(tokens, index)
    ):
        places = [n for n, end in ((len(text) - 1, text[-1]), (1, text[0])) if end in _PARTICLES]
    elif token.tag.startswith("名詞-普通名詞"):  # ユーザー名, 携帯電話
        places = [joint.start() for joint in _JOINT.finditer(text)]
    for place in places:
        yield _piece(text[:place], token.start), _piece(text[place:], token.start + place)


def _is_stray(tokens: Sequence[Token], index: int) -> bool:
    """Whether a token in hiragana may be a wrong cut: it stands beside another, or no dictionary has it."""
    near = tokens[max(0, index - 1) : index + 2]
    kana = [
        t
        for t in near
        if "ぁ" <= t.text[0] <= "ゖ" and not t.tag.startswith(("助詞-格", "助詞-係", "助動詞"))
    ]
    return tokens[index] in kana and (len(kana) > 1 or not has_word(tokens[index].text))


def _piece(text: str, start: int) -> Token:
    tag = (
        _JAPANESE_TAGS[Pos.NOUN]
        if text not in _PARTICLES
        else "助詞-係助詞"
        if text in "はも"
        else "助詞-格助詞"
    )
    return Token(text, start, text, tag, 0, "", normal=text)


def _needs(match: Match, tokens: Sequence[Token], pieces: tuple[Token, Token]) -> bool:
    """Whether the term ends or begins at the division, and leaves a word on the other side."""
    run = tokens[match.start : match.end]
    rest = pieces[1] if run[-1] is pieces[0] else pieces[0] if run[0] is pieces[1] else None
    written = spelling(match.terms[0], Language.JA)
    if rest is None or len(written) < _SHORTEST_COINAGE - (written >= "一"):
        return False
    return not has_word(written) if rest.tag.startswith("助詞") else has_word(rest.text) or len(rest.text) > 3


def _japanese_unit(run: Sequence[Token], match: Match, sentence: str) -> Token:
    term, first, last = match.terms[0], run[0], run[-1]
    text = sentence[first.start : last.end]
    if term.pos in (Pos.VERB, Pos.ADJECTIVE) and last.conjugation:
        stem = text.removesuffix(last.text)
        return last._replace(text=text, start=first.start, lemma=stem + last.lemma, normal=stem + last.normal)
    if len(run) == 1 and (
        term.pos is not Pos.NOUN or first.tag.startswith(("名詞-普", "名詞-固", "代名詞", "形状詞"))
    ):
        return first
    tag = NAME_TAG if term.proper else _JAPANESE_TAGS[term.pos]
    if term.pos is Pos.NOUN and not term.proper and ("サ変" in last.tag or "形状詞" in last.tag):
        tag = last.tag.replace("接尾辞-名詞的", "名詞-普通名詞").replace("接尾辞-形状詞的", "形状詞-一般")
    return Token(text, first.start, text, tag, 0, "", reading="".join(t.reading for t in run), normal=text)


def english_units(
    sentence: str, tokens: list[Token], glossary: Glossary, parse: Callable[[str], list[Token]]
) -> list[Token]:
    """The tokens of an English sentence, with each term as one.

    If a term is several tokens, or is wrongly tagged, the sentence is parsed again with a plain word in its place.
    """
    masked, position, replaced = "", 0, {}
    for match in glossary.find(tokens, Language.EN):
        run = tokens[match.start : match.end]
        if mask := _mask(run, match):
            masked += sentence[position : run[0].start]
            replaced[len(masked), mask] = sentence[run[0].start : run[-1].end], match
            masked, position = masked + mask, run[-1].end
    if not replaced:
        return tokens
    units, shift = [], 0
    for token in parse(masked + sentence[position:]):
        unit = token._replace(start=token.start + shift)
        if found := replaced.pop((token.start, token.text), None):
            text, match = found
            lemma = normalise(dictionary_form(match.terms[0], Language.EN)).text
            unit, shift = unit._replace(text=text, lemma=lemma), shift + len(text) - len(token.text)
        units.append(unit)
    return tokens if replaced else units


def _mask(run: Sequence[Token], match: Match) -> str:
    """The plain word to show the parser in place of a term, or an empty string if it read the term rightly."""
    term, first = match.terms[0], run[0]
    is_word = len(run) == 1
    is_known_verb = first.tag.startswith("VB") and bool(wordnet.senses(first.lemma.lower(), "v"))
    if term.pos is Pos.VERB:
        if is_known_verb:
            return "" if is_word else first.text
        if is_word and first.tag.startswith("NN") and wordnet.senses(first.lemma.lower(), "n"):
            return ""
        endings = (mask for ending, mask in _VERB_MASKS if match.inflected and first.text.endswith(ending))
        return next(endings, "create")
    if term.pos is not Pos.NOUN:
        return "" if is_word and first.tag[:2] in ("JJ", "RB", "UH", "NN", "VB") else _MASKS[term.pos]
    if term.proper:
        return "" if is_word and first.tag.startswith("NNP") else "Tom"
    is_verb = is_known_verb or (first.tag.startswith("VB") and (first.tag == "VB" or match.inflected))
    if is_word and (
        first.tag.startswith(("NN", "JJ", "PRP")) or (is_verb and first.tag != "VBZ") or is_known_verb
    ):
        return ""
    return "gadgets" if match.inflected or run[-1].tag == "NNS" else "gadget"
