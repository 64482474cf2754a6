"""English inflection, agreement, articles and capitals."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from ebmt.analysis.english.clauses import words_of_class
from ebmt.analysis.english.parser.lexicon import look_up
from ebmt.generation.japanese import Spacing
from ebmt.text.tables import read_table

PRONOUNS = {row["subject"]: row for row in read_table("ebmt.analysis.english", "english_pronouns")}
_FINITE = {(row["verb"], row["form"]): row for row in read_table(__package__, "english_auxiliaries")}
_ARTICLES = sorted(read_table(__package__, "article_exceptions"), key=lambda row: -len(row["beginning"]))
STATIVE_VERBS = words_of_class("stative")
ACTIVITY_VERBS = words_of_class("activity")
_PLURAL_MODIFIERS = words_of_class("plural-modifier")
_TAGS = {"past": "VBD", "ing": "VBG", "participle": "VBN", "present": "VBZ", "short": "VBZ"}
_CLOSING = re.compile(r"[.,;:!?%)\]]+$|n't$|'(s|m|re|ve|ll|d)?$")
_ENDS_IN_LABEL = re.compile(r"(?:\b[A-Z][a-z]+|\)):$")  # Note: but not xml:
_INFIXES = frozenset("/-=+&|")
_BEFORE_NOT = {"can": "ca", "will": "wo", "shall": "sha"}
_ONE_SYLLABLE = re.compile(
    r"[^aeiou]*[aeiou]+[^aeiouy]*e?|[^aeiou]+y|\w*[^l]y|early|ugly|silly|simple|quiet|narrow"
)


@lru_cache(maxsize=50_000)
def _inflection(word: str, tag: str) -> str:
    from lemminflect import getInflection  # importing it loads spaCy

    prefix, hyphen, last = word.rpartition("-")
    if not last.isalpha() or not last.isascii():
        return word
    forms = getInflection(last, tag)
    return prefix + hyphen + str(forms[0]) if forms else word


def verb_form(verb: str, form: str, agreement: str = "") -> str:
    """Inflect a verb to a form such as `past` or `ing`. `agreement` is the subject's: `first`, `third` or `plural`."""
    if row := _FINITE.get((verb, form)):
        return row[agreement or "third"]
    if form not in _TAGS or (_TAGS[form] == "VBZ" and agreement in ("first", "plural")):
        return verb
    return _inflection(verb, _TAGS[form])


def plural(noun: str) -> str:
    if noun.isupper():
        return f"{noun}s"
    return "people" if noun in ("person", "people") else _inflection(noun, "NNS")


def singular(noun: str) -> str:
    """The form of a noun before another noun: its singular, but for such as `sports car` and `glasses case`."""
    lemma = look_up(noun).lemmas.get("NNS", noun)
    return noun if noun in _PLURAL_MODIFIERS else lemma


def graded(word: str, degree: str) -> tuple[str, ...]:
    """The words of a comparative or superlative: `bigger`, `more beautiful`, `best`."""
    is_comparative = degree == "comparative"
    if word in ("well", "much", "many"):
        forms = ("better", "best") if word == "well" else ("more", "most")
        return (forms[not is_comparative],)
    if (_ONE_SYLLABLE.fullmatch(word) and not word.endswith("ed")) or word == "red":
        return (_inflection(word, "JJR" if is_comparative else "JJS"),)
    return ("more" if is_comparative else "most", word)


def in_case(tokens: tuple[str, ...], case: str) -> tuple[str, ...]:
    """Put a noun phrase in the case of a subject, an object or a possessor. Pronouns come in their subject form."""
    if not tokens or case in ("subject", "bare"):
        return tokens
    if tokens[-1] in PRONOUNS and (len(tokens) == 1 or tokens[-2] in ("and", "or")):
        return (*tokens[:-1], PRONOUNS[tokens[-1]][case or "object"])
    if case != "possessive":
        return tokens
    return ("whose",) if tokens == ("who",) else (*tokens, "'" if tokens[-1].endswith("s") else "'s")


def indefinite_article(word: str) -> str:
    """`a` or `an`, as the sound of the following word requires."""
    if word.isupper() and len(word) > 1:  # an FAQ, a UFO
        return "an" if word[0] in "AEFHILMNORSX" else "a"
    word = word.lower()
    listed = (row["article"] for row in _ARTICLES if word.startswith(row["beginning"]))
    return next(listed, "an" if word[0] in "aeiou" else "a")


def english_text(tokens: Sequence[str], as_sentence: bool, spacing: Spacing | None = None) -> str:
    """Detokenise: join words with English spacing, and with `as_sentence` capitalise each sentence.

    `spacing`, where it has an answer for two words, overrides the usual rules.
    """
    text, quoting, joins, opens = "", False, True, as_sentence
    words = _tidy(tokens)
    opening = _opening_apostrophes(words)
    for place, (before, word) in enumerate(pairwise(["", *words])):
        spaced = spacing(before, word) if spacing and before and '"' not in (before, word) else None
        if opens and word[0].isalnum():
            word, opens = (word[0].upper() + word[1:] if word.islower() and "_" not in word else word), False
        closes = (
            bool(_CLOSING.match(word))
            or (word == '"' and quoting)
            or word == "/"
            or (word == "not" and text[-4:].lower() in ("can", " can"))
        )
        spaced = not (joins or closes) if spaced is None else spaced
        spaced = spaced or (before == ")" and word[0].isalnum())
        if place in opening or place - 1 in opening:
            spaced = place in opening and not joins
        elif before == ":" and word.isalpha() and _ENDS_IN_LABEL.search(text):
            spaced = True
        if before in _INFIXES and len(text) > 1:  # a / b or a/b, and never a /b
            spaced = text[-2] == " " and (spaced or before != "-")
        text += " " + word if spaced else word
        quoting ^= word == '"'
        joins = word in ("(", "[", "$", "/") or (word == '"' and quoting)
        opens = as_sentence and (word in (".", "?", "!") or (opens and word in '"(['))
    return text


def _opening_apostrophes(words: Sequence[str]) -> set[int]:
    """The places of the apostrophes that open a quotation. One that follows an s may be a possessive's."""
    places = [place for place, word in enumerate(words) if word == "'"]
    opening: set[int] = set()
    closing = None
    for place, following in pairwise(places):
        are_possessive = place > 0 and words[place - 1].endswith("s") and words[following - 1].endswith("s")
        if place != closing and not are_possessive:
            opening.add(place)
            closing = following
    return opening


def _tidy(tokens: Sequence[str]) -> list[str]:
    """Correct what depends on neighbouring words: doubled punctuation, `a` or `an`, and the forms around `n't`."""
    words: list[str] = []
    for word, following in zip(tokens, [*tokens[1:], ""], strict=False):
        before = words[-1] if words else ""
        if word == "," and (before in ("", ",") or following in ("", ".", "?", "!")):
            continue
        if word == "." and (
            before.endswith(".") or (before == '"' and words[-2:-1] in (["."], ["?"], ["!"]))
        ):
            continue  # at 3 p.m.
        if word in ("a", "an") and following:
            word = indefinite_article(following)
        elif word == "n't" and before in ("am", "may", "might", "'m", "'s", "'re", "'ve"):
            word = "not"
        elif following == "n't":
            word = _BEFORE_NOT.get(word, word)
        words.append(word)
    return words
