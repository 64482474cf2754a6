"""Compiles WordNet 3.0 into the SQLite tables that `wordnet` reads."""

import gc
import math
from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, zip_longest
from pathlib import Path

from ebmt import progress
from ebmt.lexicon.database import creating
from ebmt.lexicon.semantics.wordnet_reader import LemmaLink, Senses, SynsetRecord, read_wordnet
from ebmt.text.tables import read_table

_SCHEMA = """
CREATE TABLE synset (
    id INTEGER PRIMARY KEY, name TEXT, lemmas TEXT, class INTEGER, ancestors BLOB, nodes BLOB, gains BLOB
);
CREATE TABLE lemma (lemma TEXT, kind TEXT, senses BLOB, PRIMARY KEY (lemma, kind)) WITHOUT ROWID;
CREATE TABLE plural (form TEXT PRIMARY KEY, singular TEXT) WITHOUT ROWID;
CREATE TABLE link (
    lemma TEXT, kind TEXT, form TEXT, form_kind TEXT, strength REAL,
    PRIMARY KEY (lemma, kind, form, form_kind)
) WITHOUT ROWID;
"""
_LEXICOGRAPHER_FILES = 45
_TOPS_FILE = 3

# What one step down the hierarchy adds to a word's meaning. The ceiling keeps a rare word such as
# "sandal" near its parent, though its information content is far higher.
_LEAST_GAIN = 0.15
_GREATEST_GAIN = 1.5
_FILE_GAIN = {"n": 0.8, "v": 1.5, "a": 1.0, "r": 1.0}
_CLUSTER_GAIN = 2.0


def compile_wordnet(path: Path) -> None:
    """Write the compiled WordNet to a new SQLite file."""
    with progress.task("Compiling the thesaurus (once only)", 4) as advance, creating(path, _SCHEMA) as out:
        synsets, senses, links, singulars = read_wordnet(path.parent)
        gc.collect()  # NLTK's synsets hold some 300 MB in reference cycles
        advance(1)
        out.executemany("INSERT INTO lemma VALUES (?, ?, ?)", _lemma_rows(senses, synsets))
        out.executemany("INSERT INTO plural VALUES (?, ?)", sorted(singulars.items()))
        advance(1)
        out.executemany("INSERT INTO link VALUES (?, ?, ?, ?, ?)", _link_rows(links, senses, synsets))
        advance(1)
        out.executemany("INSERT INTO synset VALUES (?, ?, ?, ?, ?, ?, ?)", _synset_rows(synsets))
        advance(1)


def _lemma_rows(senses: Senses, synsets: dict[int, SynsetRecord]) -> Iterator[tuple[str, str, bytes]]:
    """Each lemma and kind, with its senses packed as the four integers of a `wordnet.Sense`."""
    for (lemma, kind), known in sorted(senses.items()):
        numbers = array("i")
        for identity, count in known:
            synset = synsets[identity]
            numbers.extend((identity, count, lemma not in synset.lemmas, synset.file))
        yield lemma, kind, numbers.tobytes()


def _link_rows(
    links: list[LemmaLink], senses: Senses, synsets: dict[int, SynsetRecord]
) -> list[tuple[str, str, str, str, float]]:
    """Each link in both directions, with the share of the lemma's uses that are in a linked sense."""
    strengths: dict[tuple[str, str, str, str], float] = defaultdict(float)
    both_ways = {*links, *((target, j, source, i) for source, i, target, j in links)}
    for source, i, target, j in sorted(both_ways):
        lemma, kind = synsets[source].lemmas[i].lower(), synsets[source].kind
        known = senses[lemma, kind]
        count = next((count for identity, count in known if identity == source), 0)
        share = (count + 1) / sum(count + 1 for _, count in known)
        strengths[lemma, kind, synsets[target].lemmas[j], synsets[target].kind] += share
    return [(*key, min(strength, 1.0)) for key, strength in sorted(strengths.items())]


def _lineages(parents: dict[int, list[int]]) -> dict[int, tuple[int, ...]]:
    """For each node, the node itself and then its ancestors, nearest first."""
    lineages: dict[int, tuple[int, ...]] = {}

    def lineage(node: int) -> tuple[int, ...]:
        if node not in lineages:
            lineages[node] = (node,)  # "restrain" and "inhibit" are each other's hypernym.
            above = [lineage(parent) for parent in parents.get(node, ())]
            if len(above) == 1 and node not in above[0]:
                lineages[node] = (node, *above[0])
            else:
                levels = chain.from_iterable(zip_longest(*above, fillvalue=node))
                lineages[node] = tuple(dict.fromkeys([node, *levels]))
        return lineages[node]

    for node in parents:
        lineage(node)
    return lineages


def _gains(synsets: dict[int, SynsetRecord], lineages: dict[int, tuple[int, ...]]) -> dict[int, float]:
    """The information content (Resnik, 1995) that each synset adds to that of its parent."""
    mass: dict[int, float] = defaultdict(float)
    for identity, synset in synsets.items():
        for node in lineages[identity]:
            mass[node] += synset.count + 0.5
    gains = {}
    for identity, synset in synsets.items():
        if synset.parents:
            gain = math.log(min(mass[parent] for parent in synset.parents) / mass[identity])
        else:
            gain = _LEAST_GAIN if synset.kind == "n" else _GREATEST_GAIN
        gains[identity] = min(max(gain, _LEAST_GAIN), _GREATEST_GAIN)
    return gains


def _synset_rows(
    synsets: dict[int, SynsetRecord],
) -> Iterator[tuple[int, str, str, int, bytes, bytes, bytes]]:
    """Each synset with its word class, its ancestors, and the weighted nodes that similarity compares."""
    by_name = {synset.name: identity for identity, synset in synsets.items()}
    parents = {identity: synset.parents for identity, synset in synsets.items()}
    lineages = _lineages(parents)
    gains = _gains(synsets, lineages)
    classes = {
        by_name[row["synset"]]: number
        for number, row in enumerate(read_table(__package__, "word_classes"), _LEXICOGRAPHER_FILES + 1)
    }

    # Small numbers, which no synset has, stand for the lexicographer files and the realms.
    realms: dict[str, int] = {}
    for row in read_table(__package__, "realms"):
        realm = realms.setdefault(row["realm"], _LEXICOGRAPHER_FILES + len(realms))
        top = by_name[row["synset"]]
        parents[top] = [realm, *(parents[top] if row["hypernyms"] == "kept" else ())]
        gains[realm], gains[top] = float(row["realm gain"]), float(row["gain"])
    regrouped = _lineages(parents)

    for identity, synset in synsets.items():
        lineage = lineages[identity]
        vector = {node: gains[node] for node in regrouped[identity]}
        # person.n.01 and the other tops are filed apart from the words below them.
        if synset.file != _TOPS_FILE:
            vector[synset.file] = _FILE_GAIN[synset.kind]
        if synset.kind in "ar":
            cluster = {lineage[-1], *synsets[lineage[-1]].cluster}
            vector.update({-node: _CLUSTER_GAIN / len(cluster) for node in cluster})
        word_class = next((classes[node] for node in lineage if node in classes), synset.file + 1)
        yield (
            identity,
            synset.name,
            "|".join(synset.lemmas),
            word_class,
            array("i", lineage[1:]).tobytes(),
            array("i", vector).tobytes(),
            array("f", vector.values()).tobytes(),
        )
