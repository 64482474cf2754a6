"""The work on a batch of pairs. It needs no store, so any process can do it."""

import logging
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import TypeVar

from ebmt.alignment.aligner import align
from ebmt.alignment.ibm_model_1 import WordTranslations, token_keys
from ebmt.alignment.links.user_words import UserWords
from ebmt.analysis.analyser import Analyser, build_tree
from ebmt.analysis.tree import Tree
from ebmt.errors import EbmtError
from ebmt.extraction.templates import lessons
from ebmt.store.analyses import Kept, read_tokens, write_tokens
from ebmt.store.records import Derived, MadeFrom, Parsed
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise
from ebmt.text.protection import is_stand_in

T = TypeVar("T")
Steps = Mapping[int, Sequence[MadeFrom]]  # by the id of the stored-back example

_LONGEST_TERM = 3  # English words
_LONGEST_KEYWORD = 60
_NOT_THE_PAIRS_FAULT = (EbmtError, OSError, MemoryError, ImportError)
_log = logging.getLogger(__name__)


def parse_pairs(analyser: Analyser, pairs: Sequence[tuple[str, str]]) -> list[Parsed | None]:
    """None for a pair that the analysers fail on, which must not take its batch with it."""
    try:
        ja = _parse(analyser, [pair[0] for pair in pairs], Language.JA)
        en = _parse(analyser, [pair[1] for pair in pairs], Language.EN)
    except _NOT_THE_PAIRS_FAULT:
        raise
    except Exception:
        _log.debug("The analyser failed", exc_info=True)
        return [parse_pairs(analyser, [pair])[0] for pair in pairs] if len(pairs) > 1 else [None]
    return [Parsed(*pair, a, b) if a and b else None for pair, a, b in zip(pairs, ja, en, strict=True)]


def _parse(analyser: Analyser, texts: list[str], language: Language) -> list[str]:
    """Shortest first: the parser takes as many steps over a batch as its longest sentence needs."""
    ordered = sorted(dict.fromkeys(texts), key=len)
    parsed = dict(zip(ordered, analyser.parse([normalise(text) for text in ordered], language), strict=True))
    return [write_tokens(parsed[text]) for text in texts]


def _or_else(work: Callable[[Kept], T], kept: Kept, otherwise: T) -> T:
    """One example that cannot be worked on would otherwise stop this import and every later one."""
    try:
        return work(kept)
    except _NOT_THE_PAIRS_FAULT:
        raise
    except Exception as error:
        _log.warning(
            "Example %d could not be analysed (%r). It serves as a whole sentence only.", kept[0], error
        )
        _log.debug("The cause", exc_info=True)
        return otherwise


def trees_of(kept: Kept) -> tuple[Tree, Tree]:
    return build_tree(read_tokens(kept[1]), Language.JA), build_tree(read_tokens(kept[2]), Language.EN)


def statistics_words(batch: Sequence[Kept]) -> list[tuple[list[str], list[str]]]:
    """From the tokens alone, which is much quicker than building the trees."""

    def words(text: str, language: Language) -> list[str]:
        return token_keys(chain.from_iterable(read_tokens(text)), language)

    return [(words(ja, Language.JA), words(en, Language.EN)) for _, ja, en in batch]


def keyword_rows(batch: Sequence[Kept]) -> list[tuple[str, str, int]]:
    def words(kept: Kept) -> list[tuple[str, str]]:
        return keywords_of(*trees_of(kept))

    nothing: list[tuple[str, str]] = []
    return [(*word, kept[0]) for kept in batch for word in _or_else(words, kept, nothing)]


def keywords_of(*trees: Tree) -> list[tuple[str, str]]:
    """The dictionary forms of the content words, by which an example can be found."""
    lemmas = {
        (tree.language.value, phrase.lemma.lower()[:_LONGEST_KEYWORD])
        for tree in trees
        for phrase in tree.phrases
        if phrase.head
    }
    return sorted(lemmas)


def derive(
    batch: Sequence[Kept], translations: WordTranslations, steps: Steps, terms: UserWords | None = None
) -> list[Derived]:
    work = partial(_derive, translations, steps, terms or {})
    return [_or_else(work, kept, Derived(kept[0], 0.0, "", [], [], [])) for kept in batch]


def words_in_steps(steps: Sequence[MadeFrom]) -> UserWords:
    """The innermost steps of a derivation say which words translate which: 工場 → factory, not 工場の → of a factory."""
    pairs = dict.fromkeys((step.ja, step.en) for step in steps if step.ja and step.en)
    words: dict[str, list[str]] = {}
    for ja, en in pairs:
        encloses = any(a in ja and (a != ja or (b != en and b in en)) for a, b in pairs)
        if not encloses and len(en.split()) <= _LONGEST_TERM:
            words.setdefault(ja, []).append(en)
    return words


def written(tree: Tree, indexes: Sequence[int]) -> str:
    """With placeholders and addresses in place of their stand-ins."""
    tokens = (tree.tokens[index] for index in indexes)
    return tree.text_of(indexes).translate({ord(t.text): t.normal for t in tokens if is_stand_in(t.text)})


def _derive(translations: WordTranslations, steps: Steps, terms: UserWords, kept: Kept) -> Derived:
    ja, en = trees_of(kept)
    # The steps of a stored-back example hold the terms that it used.
    alignment = align(ja, en, translations, words_in_steps(steps.get(kept[0], ())) or terms)
    return Derived(
        kept[0],
        round(alignment.quality, 3),
        " ".join(f"{link.ja}-{link.en}" for link in alignment.links),
        [(written(ja, pair.ja), written(en, pair.en), pair.kind.value) for pair in alignment.phrases],
        keywords_of(ja, en),
        list(lessons(ja, en, alignment, translations)),
    )
