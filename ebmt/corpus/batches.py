"""The work on a batch of pairs. It needs no store, so any process can do it."""

from collections.abc import Sequence

from ebmt.alignment.aligner import align
from ebmt.alignment.statistics import WordTranslations, words_of
from ebmt.analysis.analyser import Analyser, build_tree
from ebmt.analysis.tree import Tree
from ebmt.store.analyses import Kept, read_tokens, write_tokens
from ebmt.store.records import Derived, Parsed
from ebmt.templates.lessons import lessons
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise

_LONGEST_KEYWORD = 60


def parse_pairs(analyser: Analyser, pairs: Sequence[tuple[str, str]]) -> list[Parsed]:
    ja, en = (
        analyser.parse([normalise(pair[side]) for pair in pairs], language)
        for side, language in enumerate((Language.JA, Language.EN))
    )
    return [Parsed(*pair, write_tokens(a), write_tokens(b)) for pair, a, b in zip(pairs, ja, en, strict=True)]


def trees_of(kept: Kept) -> tuple[Tree, Tree]:
    return build_tree(read_tokens(kept[1]), Language.JA), build_tree(read_tokens(kept[2]), Language.EN)


def statistics_words(batch: Sequence[Kept]) -> list[tuple[list[str], list[str]]]:
    return [(words_of(ja), words_of(en)) for ja, en in map(trees_of, batch)]


def keywords_of(*trees: Tree) -> list[tuple[str, str]]:
    """The dictionary forms of the content words, by which an example can be found."""
    lemmas = {
        (tree.language.value, phrase.lemma.lower()[:_LONGEST_KEYWORD])
        for tree in trees
        for phrase in tree.phrases
        if phrase.head
    }
    return sorted(lemmas)


def derive(batch: Sequence[Kept], translations: WordTranslations) -> list[Derived]:
    return [_derive(kept, translations) for kept in batch]


def _derive(kept: Kept, translations: WordTranslations) -> Derived:
    ja, en = trees_of(kept)
    alignment = align(ja, en, translations)
    return Derived(
        kept[0],
        round(alignment.quality, 3),
        " ".join(f"{link.ja}-{link.en}" for link in alignment.links),
        [(ja.text_of(pair.ja), en.text_of(pair.en), pair.kind.value) for pair in alignment.phrases],
        keywords_of(ja, en),
        list(lessons(ja, en, alignment, translations)),
    )
