"""Marks the phrases that are the user's terms, and gives terms and unknown compounds their semantic classes."""

from collections.abc import Sequence

from ebmt.analysis.japanese.ginza import tokenize
from ebmt.analysis.japanese.heads import standard_spelling
from ebmt.analysis.terms.glossary import Glossary
from ebmt.analysis.tree import Phrase, Role, Tree, assemble
from ebmt.lexicon.attributes.compound_heads import without_modifiers_after
from ebmt.lexicon.bilingual.dictionary import has_word
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names.designators import designated
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.thesaurus import Word, membership
from ebmt.lexicon.terms import KEY_LENGTH, Term, spelling
from ebmt.text.language import Language

_LEAST_MEMBERSHIP = 0.25
_NO_CLASS = " "  # which the thesaurus knows nothing of


def with_terms(tree: Tree, glossary: Glossary) -> Tree:
    """The tree with `terms` set on each phrase that is one.

    It must have been parsed with the same glossary, so that each term is one token.
    """
    if tree.language is Language.EN:
        tree = _with_particles_folded(tree, glossary)
    found = {match.start: match.terms for match in glossary.find(tree.tokens, tree.language, longest=1)}
    for phrase in tree.phrases:
        if tree.language is Language.EN and len(phrase.content) > 1:
            terms = _phrasal_verb(phrase, phrase.lemma, glossary)  # `give` is no whole word in `give up`
        else:
            terms = next((found[index] for index in phrase.content if index in found), ())
        if terms:
            _mark(tree, phrase, terms)
    return tree


def _with_particles_folded(tree: Tree, glossary: Glossary) -> Tree:
    """Join a particle to its verb where the two are a term.

    The parser may take `back` in `roll it back` for an adverb.
    """
    phrases = list(tree.phrases)
    for adverb in tree.phrases:
        verb = adverb.parent
        if verb is None or adverb.pos is not Pos.ADVERB or adverb.main < verb.main or adverb.children:
            continue
        if _phrasal_verb(verb, f"{verb.lemma} {adverb.lemma}", glossary):
            verb.lemma, verb.key = f"{verb.lemma} {adverb.lemma}", f"{verb.key} {adverb.lemma}"
            verb.content += adverb.content
            verb.marker += adverb.marker
            phrases.remove(adverb)
    return tree if len(phrases) == len(tree.phrases) else assemble(tree.language, tree.tokens, phrases)


def _phrasal_verb(verb: Phrase, lemma: str, glossary: Glossary) -> tuple[Term, ...]:
    key = lemma[: KEY_LENGTH[Language.EN]]
    terms = glossary.filed_under(Language.EN, {key}).get(key, ()) if verb.pos is Pos.VERB else ()
    return tuple(term for term in terms if spelling(term, Language.EN).lower() == lemma and not term.proper)


def _mark(tree: Tree, phrase: Phrase, terms: tuple[Term, ...]) -> None:
    phrase.terms, first = terms, terms[0]
    if phrase.pos in (Pos.NOUN, Pos.NAME) and len(phrase.content) == 1:
        phrase.pos = Pos.NAME if first.proper else Pos.NOUN
        if not first.proper:
            head = _head_word(phrase.lemma, tree.language)
            phrase.key, phrase.meaning = (phrase.key, "") if head == phrase.lemma else (head, head)
    is_headed = phrase.is_predicate or not tree.tokens[phrase.main].tag.startswith("接尾辞")
    if not first.classes and not _is_listed(phrase.lemma, tree.language):
        phrase.meaning = _NO_CLASS
    elif first.classes and is_headed and (first.pos is Pos.NOUN) == phrase.is_nominal:
        _give_meaning(tree, phrase, first.classes)


def _head_word(lemma: str, language: Language) -> str:
    """The last word of a compound term, by which its templates are found.

    Examples are parsed without terms, so those of `log segment` are filed under `segment`.
    """
    if language is Language.EN:
        return without_modifiers_after(lemma)[-1]
    *earlier, last = tokenize(lemma)
    if earlier and (last.tag.startswith("接尾辞") or earlier[-1].tag == "接頭辞"):
        return earlier[-1].text + last.text
    return standard_spelling(last) if earlier else lemma


def _is_listed(lemma: str, language: Language) -> bool:
    if language is Language.JA:
        return has_word(lemma)
    return any(wordnet.senses(lemma.lower(), kind) for kind in "nvar")


def _give_meaning(tree: Tree, phrase: Phrase, classes: Sequence[str]) -> None:
    """Make these classes the phrase's meaning, unless the thesaurus already has the word in the first.

    Such a word keeps its lemma, which finds the examples of that very word.
    """
    if (
        membership(Word(tree.language, phrase.meaning or phrase.lemma, phrase.pos), classes[0])
        < _LEAST_MEMBERSHIP
    ):
        phrase.meaning = " ".join(classes)


def mark_compounds(tree: Tree) -> None:
    """Give the head of a compound the meaning that it has as a designator: the 市 of 北原市 is a city, not a market.

    The thesaurus does the same by itself for a compound that is one token.
    """
    for phrase in tree.phrases:
        part = phrase.children[-1] if phrase.children and phrase.is_nominal and not phrase.terms else None
        if part is None or part.role is not Role.COMPOUND:
            continue
        if senses := designated(phrase.lemma, tree.language, proper=part.pos is Pos.NAME):
            _give_meaning(tree, phrase, [wordnet.synset(synset).name for synset in senses])
