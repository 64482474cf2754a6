"""Links from the user's own dictionary."""

from collections.abc import Iterator, Mapping, Sequence

from ebmt.alignment.basic_phrases import Side
from ebmt.alignment.links.word_link import WordLink, run_of

UserWords = Mapping[str, Sequence[str]]  # 納期 → ["due date"], both in their dictionary forms

_LONGEST_RUN = 10


def user_links(ja: Side, en: Side, user_words: UserWords) -> Iterator[WordLink]:
    """Propose a link of full strength wherever both sides of one of the user's terms occur."""
    for start in range(len(ja.tokens) if user_words else 0):
        stem = ""
        for end, token in enumerate(ja.tokens[start : start + _LONGEST_RUN], start + 1):
            for ending in dict.fromkeys((token.text, token.lemma)):
                for english in user_words.get(stem + ending, ()):
                    for found in _occurrences(english, en):
                        yield WordLink(run_of(ja, range(start, end)), run_of(en, found), 1.0)
            stem += token.text


def _occurrences(english: str, en: Side) -> Iterator[range]:
    """The token ranges that spell a term.

    Spaces are ignored, since the user need not split words as the tokenizer does.
    """
    wanted = "".join(english.lower().split())
    for start in range(len(en.tokens)):
        rest = wanted
        for index in range(start, len(en.tokens)):
            spellings = (en.tokens[index].text.lower(), en.keys[index])
            if rest in spellings:
                yield range(start, index + 1)
            spelling = next(filter(rest.startswith, spellings), rest)
            rest = rest.removeprefix(spelling)
            if not rest:
                break
