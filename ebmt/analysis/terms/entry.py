"""Makes a term of a pair of words from the user, inferring its part of speech, noun type, head and classes."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ebmt.analysis.japanese.ginza import tokenize
from ebmt.errors import InputError
from ebmt.lexicon.attributes.compound_heads import english_head, noun_lemma
from ebmt.lexicon.attributes.inference import MOST_CLASSES, infer_classes
from ebmt.lexicon.attributes.noun_type import is_proper
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.terms import Term, dictionary_form
from ebmt.text.language import Language, has_letters
from ebmt.text.normalisation import normalise

_LONGEST = 200
# A glossary's mark for what is left out: 〜を保存する.
_OPEN_END = re.compile(r"^[〜～~] ?(?:[をにがと](?=[^ぁ-ゖ]))?| ?[〜～~]$")


def infer_term(ja: str, en: str, proper: bool | None = None, classes: Sequence[str] | None = None) -> Term:
    """Make a term, inferring whatever is not given. A pair that cannot be one is an InputError with the cause."""
    ja, en = _checked(ja, "Japanese"), _checked(en, "English")
    plain = Term(normalise(ja).text, normalise(en).text)
    if has_letters(en, Language.JA) and not has_letters(ja, Language.JA):
        raise InputError(f"the sides seem to be swapped: the Japanese comes first, and it is {ja!r}")
    pos = Pos.NOUN if proper or plain.ja == plain.en else _part_of_speech(plain.ja, plain.en)
    japanese, english = (
        dictionary_form(replace(plain, pos=pos), side) for side in (Language.JA, Language.EN)
    )
    if proper is None:
        proper = pos is Pos.NOUN and is_proper(japanese, english)
    found = infer_classes(japanese, english, pos, proper) if classes is None else _checked_classes(classes)
    return Term(ja, en, pos, proper, found, english_head(english) if pos is Pos.NOUN else english)


def _checked(text: str, side: str) -> str:
    text = " ".join(text.replace("\u200b", "").replace("\ufeff", "").split())
    text = _OPEN_END.sub("", text) or text
    normalised = normalise(text)
    if not any(character.isalnum() for character in normalised.text) and not normalised.protected:
        raise InputError(f"the {side} has no letter or digit" if text else f"the {side} is empty")
    if normalised.protected:
        raise InputError(f"the {side} holds {normalised.protected[0]!r}, which is never translated")
    if len(text) > _LONGEST:
        raise InputError(f"the {side} has more than {_LONGEST} characters; add a sentence as an example")
    if not text.isprintable():
        raise InputError(f"the {side} holds a control character or bytes that are not text")
    return text


def _checked_classes(names: Sequence[str]) -> tuple[str, ...]:
    found: dict[str, None] = {}
    for name in names:
        try:
            found[wordnet.synset(wordnet.synset_named(name)).name] = None
        except KeyError:
            lemma = noun_lemma(name.partition(".")[0].replace("_", " ")) or "person"
            known = ", ".join(wordnet.synset(sense.synset).name for sense in wordnet.senses(lemma, "n")[:3])
            raise InputError(f"{name!r} is not the name of a WordNet 3.0 class, such as {known}") from None
    if len(found) > MOST_CLASSES:
        raise InputError(f"a term has {MOST_CLASSES} classes at most, and {len(found)} were given")
    return tuple(found)


def _part_of_speech(ja: str, en: str) -> Pos:
    """The part of speech that the Japanese ending suggests, if the English agrees.

    The ending is not enough alone, since an invented name may end as a verb does.
    """
    last, words = tokenize(ja)[-1], en.lower().split()
    is_name = en[0].isupper() and not wordnet.senses(words[0], "v") and not wordnet.senses(words[-1], "a")
    is_only_noun = bool(noun_lemma(words[-1])) and not wordnet.senses(words[-1], "a")
    if is_name and not last.tag.startswith(("感動詞", "助動詞")):
        return Pos.NOUN
    if (ja.endswith("する") and len(ja) > 2) or (words[0] == "to" and _may_be_verb(words[1:], last.tag)):
        return Pos.VERB
    if last.text == last.lemma and last.tag.startswith(("動詞", "接尾辞-動詞的")):
        return Pos.NOUN if is_only_noun and not wordnet.senses(words[0], "v") and len(words) > 1 else Pos.VERB
    if ja.endswith("い") and last.tag.startswith(("形容詞", "接尾辞-形容詞的")) and not is_only_noun:
        return Pos.ADJECTIVE
    if (last.text == "な" or last.tag.startswith(("形状詞", "接尾辞-形状詞的"))) and not is_only_noun:
        return Pos.ADJECTIVAL_NOUN
    if wordnet.senses(en.lower(), "r") and (last.tag.startswith("副詞") or not noun_lemma(en)):
        return Pos.ADVERB
    is_greeting = last.tag.startswith("感動詞") and len(last.text) > 3
    return Pos.OTHER if is_greeting or last.lemma in ("です", "ます") else Pos.NOUN


def _may_be_verb(words: list[str], tag: str) -> bool:
    """Whether the words after `to` are a verb: `to deploy`, but not `to do list`."""
    return bool(words) and (len(words) == 1 or "サ変" in tag or tag.startswith("動詞"))
