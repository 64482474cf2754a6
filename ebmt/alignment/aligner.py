"""Phrase alignment (Aramaki and others, 2003, §2): from two trees to their word links and phrase correspondences.

The dictionary proposes links, connected groups of linked phrases compete by their consistency, and rules on the trees
align the phrases that are left.
"""

from ebmt.alignment.basic_phrases import Side
from ebmt.alignment.candidates import candidates
from ebmt.alignment.ibm_model_1 import WordTranslations
from ebmt.alignment.links.dictionary_links import dictionary_links, first_round
from ebmt.alignment.links.function_words import (
    FunctionLinks,
    learned_links,
    listed_links,
    may_be_function_link,
    negation_links,
)
from ebmt.alignment.links.user_words import UserWords
from ebmt.alignment.quality import quality
from ebmt.alignment.result import Alignment, Correspondence
from ebmt.alignment.selection import SURE, add_remaining_links, add_shared_links, choose, reject, supported
from ebmt.alignment.unaligned_phrases import align_the_rest
from ebmt.alignment.word_alignment import link_leftover_words, token_links
from ebmt.analysis.tree import Tree


def align(
    ja: Tree, en: Tree, translations: WordTranslations, user_words: UserWords | None = None
) -> Alignment:
    """Align a pair. Of `translations`, only pairs of the two sentences' own keys are read."""
    ours, theirs = Side(ja), Side(en)
    links, proposals = [], listed_links(ours, theirs)
    for link in dictionary_links(ours, theirs, translations, user_words or {}):
        if any(theirs.content[index] for index in link.en.tokens):
            links.append(link)
        elif may_be_function_link(link, theirs):
            proposals.append((link, True))

    adopted = reject(choose(candidates(first_round(links), ours, theirs), ours, theirs), ours, theirs)
    add_remaining_links(adopted, links, ours, theirs)
    add_shared_links(adopted, links, ours, theirs)

    # Before the rules, so that they do not pair the "too" of 食べすぎる with some other phrase.
    function_links = FunctionLinks(adopted, ours, theirs)
    function_links.adopt(proposals, anywhere=False)
    align_the_rest(adopted, ours, theirs)
    function_links.adopt(proposals + learned_links(adopted, ours, theirs, translations), anywhere=True)
    for correspondence in adopted:
        link_leftover_words(correspondence, ours, theirs)

    retained = supported(adopted, ours, theirs)
    chosen = [link for one in adopted for link in one.links if link.strength >= SURE or one in retained]
    found = token_links(
        [*chosen, *function_links.links, *negation_links(retained, ours, theirs)], ours, theirs
    )
    phrases = [Correspondence(_tokens(ours, one.ja), _tokens(theirs, one.en), one.kind) for one in retained]
    return Alignment(found, tuple(sorted(phrases, key=lambda one: one.ja)), quality(found, ours, theirs))


def _tokens(side: Side, phrases: int) -> tuple[int, ...]:
    return tuple(sorted(index for phrase in side.members(phrases) for index in phrase.tokens))
