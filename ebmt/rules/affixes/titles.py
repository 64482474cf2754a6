"""Japanese names with an honorific or a plural suffix: 山田さん → Mr. Yamada."""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.lexicon.proper_names import names
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Item, Kind, Target, WordClass, Zone
from ebmt.rules.proposals import rule_edge
from ebmt.rules.words.unknown_words import in_latin_letters
from ebmt.text.tables import read_table

_TITLES = {row["suffix"]: row for row in read_table(__package__, "titles")}


def titled_name_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """Core edges for a name with suffixes from `titles.tsv`.

    A name that JMnedict lacks is romanised from its reading, and reported as unknown.
    """
    tokens = [tree.tokens[index] for index in phrase.content]
    rows: list[dict[str, str]] = []
    while len(tokens) > 1 and tokens[-1].text in _TITLES:  # 山田さんたち
        rows.insert(0, _TITLES[tokens.pop().text])
    if not rows:
        return []
    name, reading = "".join(t.text for t in tokens), "".join(t.reading for t in tokens)
    entries = () if name.isascii() else names.name_to_english(name, reading)
    spellings = [(entry.text, entry.weight) for entry in entries[:2]]
    letters = name if name.isascii() else in_latin_letters(name, reading, is_name=True)
    unknown = None if spellings or name.isascii() else name
    is_given = tokens[-1].tag.endswith("人名-名") or names.is_given_name(name)
    edges = []
    for text, weight in spellings or [(letters, 1.0)]:
        for row in rows:
            text = row["given" if is_given else "surname"].format(text)
        items = tuple(Item(Zone.HEAD, Kind.WORD, word) for word in text.split())
        target = Target(items, WordClass.NAME, "plural" if " and " in text else "")
        edges.append(rule_edge(phrase, Layer.CORE, target, "affix", f"name with {rows[0]['suffix']}", weight))
        edges[-1].unknown = unknown
    return edges
