"""Core edges for the B of "A の B", where its translation depends on A.

The lookup of one word for both nouns is row 1 of table 5 in Ikehara et al. (2002), §3.3.
"""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import read_target
from ebmt.rules.affixes.to_english import verbs_of_stem
from ebmt.rules.noun_phrases.edges import SET, SET_PRECISION, firm
from ebmt.rules.noun_phrases.english_usage import taking_preposition
from ebmt.rules.noun_phrases.nouns import labels_of_pair
from ebmt.rules.noun_phrases.table import Form, fitting_rules
from ebmt.rules.proposals import rule_edge
from ebmt.rules.words.entries import entry_target
from ebmt.text.language import Language


def single_word_edges(a: Phrase, b: Phrase) -> list[Edge]:
    """Edges for a dictionary entry that covers both nouns.

    The entry is either the phrase itself (エデンの園), or the compound without の if its gloss joins those of A and
    B: 月の光 is found as 月光, moonlight.
    """
    entries: list[Entry] = []
    if a.children:
        return []
    if dictionary.has_word(word := f"{a.lemma}の{b.lemma}"):
        entries += dictionary.to_english(word, Pos.NOUN)[:2]
    elif a.pos is b.pos is Pos.NOUN and dictionary.has_word(word := a.lemma + b.lemma):
        joined = {x + y for x in dictionary.glosses(a.lemma) for y in dictionary.glosses(b.lemma)}
        entries += [entry for entry in dictionary.to_english(word, Pos.NOUN)[:2] if entry.text in joined]
    name = f"one word, as the dictionary has {word}"
    return [edge for e in entries for edge in _edges(b, e, name, e.weight / entries[0].weight, SET, (a,))]


def manner_edges(a: Phrase, b: Phrase) -> list[Edge]:
    """Edges for a B that is a verb stem with 方: 箸の使い方 → how to use chopsticks."""
    verbs = verbs_of_stem(b.lemma[:-1]) if b.lemma.endswith("方") and len(b.children) == 1 else []
    name = "manner, as in 箸の使い方"
    return [
        firm(rule_edge(b, Layer.CORE, target, "noun-phrase", name, verb.weight, (a,)))
        for verb in verbs[:2]
        if (target := read_target(f"class=name how to {verb.text} @object (1)"))
    ]


def governing_head_edges(tree: Tree, a: Phrase, b: Phrase) -> list[Edge]:
    """Edges that translate B by the gloss that takes the rule's preposition: 事故の責任, responsibility for.

    A translation learned from a sentence may not suit the noun phrase: 責任がある teaches `responsible`.
    """
    if b.pos is not Pos.NOUN or b.features.plural:
        return []
    form = fitting_rules(*labels_of_pair(tree, a, b))[0].form
    is_preposition = form not in (Form.POSSESSIVE, Form.COMPOUND, Form.ADJECTIVE)
    if not is_preposition or not (entry := taking_preposition(b.lemma, form)):
        return []
    return _edges(b, entry, f"the gloss that takes {form}", SET_PRECISION, 0.0)


def _edges(
    noun: Phrase, entry: Entry, name: str, prior: float, firmness: float, worded: tuple[Phrase, ...] = ()
) -> list[Edge]:
    target = entry_target(entry, Language.EN, False)
    if target is None:
        return []
    return [firm(rule_edge(noun, Layer.CORE, target, "noun-phrase", name, prior, (), worded), firmness)]
