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
from ebmt.extraction.templates import extract_templates
from ebmt.retrieval.phrases.added_links import AlignedExample, complete_alone
from ebmt.store.analyses import StoredAnalysis, read_tokens, write_tokens
from ebmt.store.links import write_links
from ebmt.store.records import Derived, MadeFrom, Parsed
from ebmt.text.examples import example_texts
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised
from ebmt.text.protection import is_mask_token

T = TypeVar("T")
Steps = Mapping[int, Sequence[MadeFrom]]  # by the id of the stored-back example

_LONGEST_TERM = 3  # English words
_LONGEST_KEYWORD = 60
_NOT_THE_PAIRS_FAULT = (EbmtError, OSError, MemoryError, ImportError)
_log = logging.getLogger(__name__)


def parse_pairs(analyser: Analyser, pairs: Sequence[tuple[str, str]]) -> list[Parsed | None]:
    """Parse both sides of each pair. One that the analysers fail on gives None, and spares the rest of its batch."""
    try:
        texts = [example_texts(*pair) for pair in pairs]
        ja = _parse(analyser, [sides[0] for sides in texts], Language.JA)
        en = _parse(analyser, [sides[1] for sides in texts], Language.EN)
    except _NOT_THE_PAIRS_FAULT:
        raise
    except Exception:
        _log.debug("The analyser failed", exc_info=True)
        return [parse_pairs(analyser, [pair])[0] for pair in pairs] if len(pairs) > 1 else [None]
    return [Parsed(*pair, a, b) if a and b else None for pair, a, b in zip(pairs, ja, en, strict=True)]


def _parse(analyser: Analyser, texts: list[Normalised], language: Language) -> list[str]:
    """The tokens of each text. Texts are parsed shortest first, as a batch takes as long as its longest sentence."""
    ordered = sorted(dict.fromkeys(texts), key=lambda text: len(text.text))
    parsed = dict(zip(ordered, analyser.parse(ordered, language), strict=True))
    return [write_tokens(parsed[text]) for text in texts]


def _or_else(work: Callable[[StoredAnalysis], T], stored: StoredAnalysis, otherwise: T) -> T:
    """The result of `work`, or `otherwise` with a warning: one bad example must not stop every import."""
    try:
        return work(stored)
    except _NOT_THE_PAIRS_FAULT:
        raise
    except Exception as error:
        _log.warning(
            "Example %d could not be analysed (%r). It serves as a whole sentence only.", stored[0], error
        )
        _log.debug("The cause", exc_info=True)
        return otherwise


def trees_of(stored: StoredAnalysis) -> tuple[Tree, Tree]:
    return build_tree(read_tokens(stored[1]), Language.JA), build_tree(read_tokens(stored[2]), Language.EN)


def statistics_words(batch: Sequence[StoredAnalysis]) -> list[tuple[list[str], list[str]]]:
    """The words of each pair as IBM model 1 counts them. No tree is built, which would be much slower."""

    def words(text: str, language: Language) -> list[str]:
        return token_keys(chain.from_iterable(read_tokens(text)), language)

    return [(words(ja, Language.JA), words(en, Language.EN)) for _, ja, en in batch]


def keyword_rows(batch: Sequence[StoredAnalysis]) -> list[tuple[str, str, int]]:
    def words(stored: StoredAnalysis) -> list[tuple[str, str]]:
        return keywords_of(*trees_of(stored))

    nothing: list[tuple[str, str]] = []
    return [(*word, stored[0]) for stored in batch for word in _or_else(words, stored, nothing)]


def keywords_of(*trees: Tree) -> list[tuple[str, str]]:
    """The dictionary forms of the content words, by which an example can be found."""
    lemmas = {
        (tree.language.value, phrase.lemma.lower()[:_LONGEST_KEYWORD])
        for tree in trees
        for phrase in tree.phrases
        if phrase.content
    }
    return sorted(lemmas)


def derive(
    batch: Sequence[StoredAnalysis],
    translations: WordTranslations,
    steps: Steps,
    terms: UserWords | None = None,
) -> list[Derived]:
    """Align each example, and extract its keywords and templates."""
    work = partial(_derive, translations, steps, terms or {})
    return [_or_else(work, stored, Derived(stored[0], 0.0, "", [], [], [])) for stored in batch]


def words_in_steps(steps: Sequence[MadeFrom]) -> UserWords:
    """The word pairs in the innermost steps of a derivation: 工場 → factory, not 工場の → of a factory."""
    pairs = dict.fromkeys((step.ja, step.en) for step in steps if step.ja and step.en)
    words: dict[str, list[str]] = {}
    for ja, en in pairs:
        encloses = any(a in ja and (a != ja or (b != en and b in en)) for a, b in pairs)
        if not encloses and len(en.split()) <= _LONGEST_TERM:
            words.setdefault(ja, []).append(en)
    return words


def written(tree: Tree, indexes: Sequence[int]) -> str:
    """The text of some tokens, with placeholders and addresses in place of their mask tokens."""
    tokens = (tree.tokens[index] for index in indexes)
    return tree.text_of(indexes).translate({ord(t.text): t.normal for t in tokens if is_mask_token(t.text)})


def _derive(
    translations: WordTranslations, steps: Steps, terms: UserWords, stored: StoredAnalysis
) -> Derived:
    ja, en = trees_of(stored)
    # The steps of a stored-back example hold the terms that it used.
    alignment = align(ja, en, translations, words_in_steps(steps.get(stored[0], ())) or terms)
    links = [(link.ja, link.en) for link in alignment.links]
    return Derived(
        stored[0],
        round(alignment.quality, 3),
        write_links(links),
        [(written(ja, pair.ja), written(en, pair.en), pair.kind.value) for pair in alignment.phrases],
        keywords_of(ja, en),
        list(extract_templates(ja, en, alignment, translations)),
        complete_alone(AlignedExample(stored[0], ja.tokens, en.tokens, links)),
    )
