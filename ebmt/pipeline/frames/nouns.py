"""Puts a sentence's noun or name into a correction's translation, in the place and the form of the old one."""

import re
from collections.abc import Sequence

from ebmt.analysis.tokens import Token
from ebmt.generation import english
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.constraints.glosses import translates
from ebmt.pipeline.frames.differences import Side, Slot, SlotKind
from ebmt.text.language import Language

_NOMINAL = re.compile("NN|VBG|名詞-(?:固有|普通)|接尾辞-名詞的-一般|接頭辞")
_MODIFIER = re.compile("NN|JJ$|VBN|名詞-(?:固有|普通名詞-(?:一般|サ変))|接頭辞")
_ARTICLE = re.compile("^(?:the|an?|my|your|his|her) ", re.IGNORECASE)

Links = Sequence[tuple[int, int]]  # from the correction's source tokens to those of its translation


def image(slot: Slot, example: Side, target: Side, links: Links) -> list[Token]:
    """The tokens that translate a slot's old words: by the dictionary, or else by the links. None may be missing."""
    if slot.kind is SlotKind.PROTECTED:
        old = example.written(slot.old[0].start, slot.old[0].end)
        found = [token for token in target.tokens if target.written(token.start, token.end) == old]
        return found if len(found) == 1 else []
    nouns = [n for n, token in enumerate(target.tokens) if _NOMINAL.match(token.tag)]
    others = [token for token in example.tokens if token not in slot.old]

    def explained(place: int, words: Sequence[Token]) -> bool:
        return any(_is_glossed(word, target.tokens[place], example.language) for word in words)

    own = {example.tokens.index(token) for token in slot.old}
    places = [n for n in nouns if explained(n, slot.old) and not explained(n, others)]
    places = places or [n for n in nouns if any((m, n) in links for m in own) and not explained(n, others)]
    if not places or any(n not in nouns for n in range(places[0], places[-1])):
        return []
    start, end = places[0], places[-1] + 1
    while start and _MODIFIER.match(target.tokens[start - 1].tag) and not explained(start - 1, others):
        is_taken = any(n == start - 1 and m not in own for m, n in links) and target.language is Language.JA
        if is_taken or slot.kind is SlotKind.NAME:
            break
        start -= 1  # `Authorized personnel`, for 関係者
    return list(target.tokens[start:end])


def _is_glossed(word: Token, other: Token, language: Language) -> bool:
    ja, en = (word, other) if language is Language.JA else (other, word)
    return not ja.tag.startswith("助") and (ja.text == en.text or translates(ja, [en.text]))


def in_form_of(old: Sequence[Token], translation: str, source: str, kind: SlotKind) -> str:
    """The English for a slot's new words, with the number or the -ing and the capital of the old."""
    if kind is not SlotKind.NOUN:
        return translation
    *words, last = _ARTICLE.sub("", translation).split()
    if old[-1].text.lower().endswith("ing") and not last.endswith("ing") and _is_action(old[-1]):
        verbs = dictionary.to_english(f"{source}する", Pos.VERB) if dictionary.has_word(source) else ()
        if verbs and verbs[0].pos is Pos.VERB and not verbs[0].text.startswith("do "):
            verb, *rest = verbs[0].text.split()
            *words, last = [english.verb_form(verb, "ing"), *rest]
    elif old[-1].tag == "NNS" or (old[-1].text in ("personnel", "staff", "people") and last != "staff"):
        last = last if english.singular(last) != last else english.plural(last)
    text = " ".join([*words, last])
    return text[0].upper() + text[1:] if old[0].text[0].isupper() else text


def _is_action(token: Token) -> bool:
    return english.verb_form(token.lemma, "ing") == token.text.lower() or token.tag == "NN"
