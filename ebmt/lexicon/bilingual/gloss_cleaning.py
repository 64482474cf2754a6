"""Turns JMdict's glosses into words that can stand in a sentence."""

import re
from functools import cache

from ebmt.text.tables import read_table

_NOTE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}")
_ELLIPSIS = re.compile(r"\.{2,}|…|~")
_LIST = re.compile(r",.*\betc\b.*|,? *\b(?:etc\b|e\.g\.|i\.e\.|esp\.).*")
_ARTICLE = re.compile(r"^(?:an?|the) (?!(?:little|few|lot|bit)\b)")
_SOMEONES = re.compile(r"\b(?:someone|somebody|a person|another)'s\b")
_SOMEONE_OR_SOMETHING = re.compile(r" (?:someone|somebody|something)(?: or (?:someone|something))?(?![\w'])")
_DANGLING = re.compile(r" (?:one's|doing)$")
_LONGEST_TRANSLATION = 5


def without_notes(gloss: str) -> str:
    """A gloss without its notes in brackets: fox (esp. the red fox) → fox."""
    gloss, replaced = _NOTE.subn("", gloss)
    while replaced and "(" in gloss:
        gloss, replaced = _NOTE.subn("", gloss)
    return " ".join(gloss.partition("(")[0].replace(")", "").split())


def without_article(phrase: str) -> str:
    return _ARTICLE.sub("", phrase) if phrase.startswith(("a ", "an ", "the ")) else phrase


def clean(gloss: str, *, verb: bool) -> str:
    """A gloss as it can stand in a sentence: to carry something around (e.g. a bag) → carry around."""
    if gloss.isalpha():
        return gloss
    text = without_notes(gloss) if "(" in gloss or "[" in gloss or "{" in gloss else gloss
    if "." in text or "…" in text or "~" in text or " etc" in text:
        text = " ".join(_ELLIPSIS.sub(" ", _LIST.sub("", text)).split())
    if "'s" in text:
        text = _SOMEONES.sub("one's", text)
    if verb:
        text = _DANGLING.sub("", _SOMEONE_OR_SOMETHING.sub("", text.removeprefix("to ")))
        text = text.partition(",")[0]
    else:
        if " some" in text and text.endswith(("one", "body", "thing")) and " or some" not in text:
            text = _SOMEONE_OR_SOMETHING.sub("", text)
        text = without_article(text).removesuffix(" one's")
    return text.strip(" ,;:-!?")


def is_explanatory(text: str) -> bool:
    """Whether a cleaned gloss describes the word, as "counter for machines" does."""
    words = text.count(" ") + 1
    return words > _LONGEST_TRANSLATION or (words > 1 and (", " in text or text.startswith(_openings())))


@cache
def _openings() -> tuple[str, ...]:
    return tuple(f"{row['opening']} " for row in read_table(__package__, "explanatory_openings"))
