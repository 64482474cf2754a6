"""Pairs to fill a store with, and ways to look at it, for the tests of the store."""

from ebmt.indexes.phrases import PhraseIndexes
from ebmt.store.settings import read_settings
from ebmt.store.tables import metadata
from ebmt.text.language import Language

THINGS = {"本": "book", "車": "car", "傘": "umbrella", "時計": "watch", "帽子": "hat", "地図": "map"}
VERBS = {"買いました": "bought", "売りました": "sold", "見つけました": "found", "借りました": "borrowed"}
PAIRS = [(f"私は{a}を{v}。", f"I {w} the {b}.") for a, b in THINGS.items() for v, w in VERBS.items()]


def write_pairs(path, pairs):
    path.write_text("ja\ten\n" + "".join("\t".join(pair) + "\n" for pair in pairs), encoding="utf-8")
    return path


def contents(translator, but=("settings",)):
    """The settings hold random names."""
    return {
        table: sorted(translator.sql(f"SELECT * FROM {table}").rows)
        for table in metadata.tables
        if table not in but
    }


def visible_links(translator):
    """By example, side and position: the first and the last partner that the view gives each indexed word."""
    query = """SELECT example_id, ja_position, en_position FROM example_links AS l JOIN examples AS e ON e.id = example_id
               WHERE kind <> 'overruled' AND status = 'approved' AND origin <> 'seed'"""
    partners = {}
    for example_id, ja, en in translator.sql(query).rows:
        partners.setdefault((example_id, "ja", ja), []).append(en)
        partners.setdefault((example_id, "en", en), []).append(ja)
    return {word: (min(places), max(places)) for word, places in partners.items()}


def indexed_links(translator):
    """The same, from the phrase index as a new process would load it."""
    with translator._database.reading() as connection:
        index = PhraseIndexes().index(connection, read_settings(connection), Language.JA)
    found = {}
    for corpus in index.corpora:
        for name, (own, other) in (("ja", corpus), ("en", corpus[::-1])):
            for n, example_id in enumerate(own.ids):
                for position, at in enumerate(range(own.starts[n], own.starts[n + 1])):
                    if own.last[at]:
                        partners = own.first[at] - other.starts[n], own.last[at] - other.starts[n]
                        found[example_id, name, position] = partners
    return found
