"""Generates trees for the constructions that the treebank lacks, or that spaCy's pipeline often gets wrong.

The rules are in data/constructions.tsv. Their noun phrases, verb phrases and clauses are cut from the treebank.
"""

import random
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache

from ebmt.analysis.english.parser.lexicon import look_up
from ebmt.text.tables import read_table
from english_training.treebank import Parse

_PUNCTUATION = {",": ",", ".": ".", "?": ".", ":": ":", ";": ":", "[": "-LRB-", "]": "-RRB-"}
_NOUN_PARTS = frozenset({"det", "amod", "compound", "poss", "case", "nummod"})
_VERB_PARTS = frozenset({"dobj", "prt", "prep", "advmod", "npadvmod", "xcomp", "dative"})


@dataclass
class Item:
    """A part of a rule: a choice of words with their tag, the name of another rule, or a bracketed group."""

    relation: str  # empty for the head
    optional: bool
    text: str
    group: list["Item"] = field(default_factory=list)


class Grammar:
    """The rules, with the phrases of a treebank to fill them."""

    def __init__(self, treebank: Iterable[Parse], chance: random.Random) -> None:
        self.chance = chance
        self.rules: dict[str, list[list[Item]]] = defaultdict(list)
        for row in read_table(__package__, "constructions"):
            symbols = iter(re.findall(r"[^\s()]*\(|\)|[^\s()]+", row["expansion"]))
            self.rules[row["name"]] += [_items(symbols)] * int(row["weight"])
        self.phrases: dict[str, list[Parse]] = defaultdict(list)
        for parse in treebank:
            for name, phrase in _phrases(parse):
                self.phrases[name].append(phrase)

    def sentence(self) -> Parse:
        parse = self._expand("START")
        parse.words[0] = parse.words[0][0].upper() + parse.words[0][1:]
        return parse

    def fragment(self) -> Parse:
        return self._expand("FRAGMENT")

    def _expand(self, text: str) -> Parse:
        if text in _PUNCTUATION:
            return Parse([{"[": "(", "]": ")"}.get(text, text)], [_PUNCTUATION[text]], [0], ["ROOT"])
        name, _, tag = text.rpartition("/") if "/" in text else (text, "", "")
        if name in self.rules:
            parse = self._join(self.chance.choice(self.rules[name]))
        elif name in self.phrases:
            found = self.chance.choice(self.phrases[name])
            parse = Parse(list(found.words), list(found.tags), list(found.heads), list(found.relations))
        else:
            return Parse([self.chance.choice(name.split("|"))], [tag], [0], ["ROOT"])
        if tag:
            _inflect(parse, parse.root, tag)
        return parse

    def _join(self, items: list[Item]) -> Parse:
        whole = Parse([], [], [], [])
        roots = []
        for item in items:
            if item.optional and self.chance.random() < 0.5:
                continue
            part = self._join(item.group) if item.group else self._expand(item.text)
            offset = len(whole.words)
            roots.append((offset + part.root, item.relation))
            whole.words += part.words
            whole.tags += part.tags
            whole.heads += [offset + head for head in part.heads]
            whole.relations += part.relations
        head = next(index for index, relation in roots if not relation)
        for index, relation in roots:
            whole.heads[index], whole.relations[index] = head, relation or "ROOT"
        return whole


def _items(symbols: Iterator[str]) -> list[Item]:
    items = []
    for symbol in symbols:
        if symbol == ")":
            break
        optional = symbol.startswith("~")
        text = symbol.removeprefix("~")
        relation, _, text = ("punct", "", text) if text in _PUNCTUATION else text.rpartition("=")
        items.append(Item(relation, optional, text, _items(symbols) if text == "(" else []))
    return items


def _inflect(parse: Parse, index: int, tag: str) -> None:
    """Inflect a word in its dictionary form, and the words that are coordinated with it."""
    parse.words[index], parse.tags[index] = _form(parse.words[index], tag), tag
    for conjunct in parse.dependents(index, "conj"):
        _inflect(parse, conjunct, tag)


@cache
def _form(lemma: str, tag: str) -> str:
    from lemminflect import getInflection

    forms = (lemma,) if tag in {"VB", "VBP", "NN"} else getInflection(lemma, tag)
    return str(forms[0]) if forms else lemma


def _phrases(parse: Parse) -> Iterator[tuple[str, Parse]]:
    """The phrases of a tree that can fill a rule, each with its name. Verbs are put in their dictionary form."""
    below: list[list[int]] = [[] for _ in parse.words]
    for index, head in enumerate(parse.heads):
        if head != index:
            below[head].append(index)

    def subtree(index: int) -> list[int]:
        return [index, *(other for child in below[index] for other in subtree(child))]

    def cut(head: int, children: Iterable[int], longest: int = 12) -> Parse | None:
        span = sorted([head, *(other for child in children for other in subtree(child))])
        is_plain = all(
            parse.relations[i] not in {"punct", "cc", "dep"} and parse.tags[i][0] != "W" for i in span
        )
        if span[-1] - span[0] + 1 != len(span) or len(span) > longest or not is_plain:
            return None
        words = [parse.words[i] for i in span]
        if span[0] == 0 and parse.tags[0] != "NNP" and words[0] != "I":
            words[0] = words[0].lower()
        heads = [(head if i == head else parse.heads[i]) - span[0] for i in span]
        return Parse(
            words,
            [parse.tags[i] for i in span],
            heads,
            ["ROOT" if i == head else parse.relations[i] for i in span],
        )

    for index, (tag, relation) in enumerate(zip(parse.tags, parse.relations, strict=True)):
        children = below[index]
        relations = {parse.relations[child] for child in children}
        found: dict[str, Parse | None] = {}
        if tag in {"NN", "NNS"} and relation in {"nsubj", "dobj", "pobj"}:
            parts = [i for i in children if i < index and parse.relations[i] in _NOUN_PARTS]
            bare = [i for i in parts if parse.relations[i] in {"amod", "compound"}]
            found = {
                "NOMINAL" if tag == "NN" else "NOMINALS": cut(index, bare),
                "RICH": cut(index, children) if "prep" in relations else None,
            }
            if tag == "NNS" or relations & {"det", "poss"}:
                found["ONE" if tag == "NN" else "MANY"] = cut(index, parts)
        elif (
            tag == "JJ" and relation in {"acomp", "amod"} and not look_up(parse.words[index].lower()).classes
        ):
            found = {"QUALITY" if relation == "acomp" else "ADJECTIVE": cut(index, [])}
        elif tag.startswith("VB") and relation not in {"aux", "auxpass", "amod"}:
            lemma = look_up(parse.words[index].lower()).lemmas.get(tag)
            if "dobj" in relations and lemma and lemma not in {"be", "have", "do"}:
                phrase = cut(index, [i for i in children if i > index and parse.relations[i] in _VERB_PARTS])
                if phrase and "dobj" in phrase.relations:
                    phrase.words[0], phrase.tags[0] = lemma, "VB"
                    found = {"ACTION": phrase, "TRANSITIVE": Parse([lemma], ["VB"], [0], ["ROOT"])}
        if relation == "ROOT" and relations & {"nsubj", "nsubjpass"} and parse.words[-1] == ".":
            found["CLAUSE"] = cut(index, children[:-1], 16)
        yield from ((name, phrase) for name, phrase in found.items() if phrase)
