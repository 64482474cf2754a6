"""Words that no dictionary has, built from their parts."""

from collections.abc import Sequence

from ebmt.analysis.tree import Phrase, Tree
from ebmt.lexicon import dictionary, names
from ebmt.lexicon.dictionary import Entry
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.rules.words import dictionary_edges
from ebmt.templates.edges import Edge
from ebmt.text.language import Language

_TITLES = {"さん": "Mr.", "氏": "Mr.", "様": "Mr.", "さま": "Mr.", "君": "", "くん": "", "ちゃん": ""}


def built_word_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """Core edges for a head that the word lists and the dictionary lack."""
    return dictionary_edges(tree, phrase, _from_parts(tree, phrase)) if tree.language is Language.JA else []


def _from_parts(tree: Tree, phrase: Phrase) -> Sequence[Entry]:
    """A word with a prefix or suffix that the dictionary lacks as a whole: 山田さん, 学生たち, お手紙."""
    tokens = [tree.tokens[index] for index in phrase.head]
    if len(tokens) < 2:
        return ()
    if tokens[-1].text in _TITLES:
        name, reading = (
            "".join(parts) for parts in zip(*((t.text, t.reading) for t in tokens[:-1]), strict=True)
        )
        found = (
            names.name_to_english(name, reading)
            if phrase.pos is Pos.NAME
            else dictionary.to_english(name, Pos.NOUN)
        )
        title = _TITLES[tokens[-1].text] if phrase.pos is Pos.NAME and not names.is_given_name(name) else ""
        return [Entry(f"{title} {entry.text}".strip(), entry.pos, entry.weight) for entry in found[:2]]
    tokens = [
        token for token in tokens if token.normal not in ("御", "達", "等", "為る") and token.tag != "助動詞"
    ]
    glosses = [
        dictionary.to_english(token.lemma, phrase.pos if token is tokens[-1] else Pos.NOUN)
        for token in tokens
    ]
    if not glosses or not all(glosses):
        return ()
    modifiers = [entries[0].text for entries in glosses[:-1]]
    return [
        Entry(
            " ".join([e.text, *modifiers] if e.pos is Pos.VERB else [*modifiers, e.text]), e.pos, e.weight / 2
        )
        for e in glosses[-1][:3]
    ]
