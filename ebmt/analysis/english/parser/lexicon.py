"""What is known of a word out of context: its usual tag, its other parts of speech, and its classes.

The data files of `textblob` and `lemminflect` are read directly. Importing the first brings in NLTK,
and the second adds extensions to spaCy's tokens.
"""

import gzip
import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from ebmt.text.tables import read_table

_PACKAGE = "ebmt.analysis.english.parser"
_OPEN_TAGS = ("NN", "VB", "JJ", "RB")
_NOTHING: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Entry:
    """What one spelling can be, out of context."""

    usual: str  # its commonest tag
    known: bool
    lemmas: dict[str, str]  # for each open-class tag that it can have
    verb: str  # its lemma as a verb, if it can be one
    classes: frozenset[str]  # from word_classes.tsv
    patterns: frozenset[str]  # from verb_patterns.tsv


@lru_cache(maxsize=50_000)
def look_up(word: str) -> Entry:
    """The entry of a word in lower case."""
    lemmas = _inflected_forms(word)
    usual = _listed_tags().get(word) or _lexicon_tag(word, lemmas)
    known = bool(usual or lemmas)
    if not usual:
        usual, lemmas = (next(iter(lemmas)), lemmas) if lemmas else _guess(word)
    lemmas |= _listed_lemmas().get(word, {})
    if usual.startswith(_OPEN_TAGS) and usual not in lemmas:
        lemmas = regular_forms(word, usual) | lemmas
    if "VBD" in lemmas and word.endswith(("ed", "ood")):  # the table has learnt, but not learned
        lemmas.setdefault("VBN", lemmas["VBD"])
    verb = next((lemmas[tag] for tag in (usual, *lemmas) if tag.startswith("VB")), "")
    classes = _index("word_classes", "class")
    own = classes.get(word, _NOTHING) | classes.get(lemmas.get("NNS", ""), _NOTHING)
    return Entry(usual, known, lemmas, verb, own, _index("verb_patterns", "pattern").get(verb, _NOTHING))


def written_tag(text: str) -> str:
    """The tagger lexicon's tag for exactly this spelling: NNP for `Tom`, JJ for `French`."""
    return _tagger_lexicon().get(text, "").partition("|")[0]


def listings(verb: str, lemma: str) -> list[str]:
    """The particles and prepositions that a word selects, as a verb and otherwise, each as `table=word`."""
    tables = (
        ("particles", "particle", verb),
        ("verb_prepositions", "preposition", verb),
        ("noun_prepositions", "preposition", lemma),
    )
    return [
        f"{table}={name}"
        for table, column, word in tables
        for name in sorted(_index(table, column).get(word, ()))
    ]


def spellings() -> list[str]:
    """Every word and name of the tagger's lexicon."""
    return list(_tagger_lexicon())


def _lexicon_tag(word: str, lemmas: dict[str, str]) -> str:
    """The open-class tag that TextBlob's lexicon gives a word, or an empty string.

    Function words come from tags.tsv alone, because the lexicon's are mixed with slang.
    """
    tag = written_tag(word)
    if "-" in word and _listed_tags().get(word.partition("-")[0]) == "CD":  # forty-nine
        return ""
    if tag.startswith("NNP") and lemmas:
        return ""
    if tag == "NN" and lemmas.keys() == {"JJ"}:  # tectonic
        return "JJ"
    return tag if tag.startswith(_OPEN_TAGS) and word[0].isalpha() else ""


def _guess(word: str) -> tuple[str, dict[str, str]]:
    tag = next(tag for shape, tag in _shapes() if shape.search(word))
    stem, _, last = word.rpartition("-")
    if stem and last.isalpha() and not last.endswith("s"):
        if stem in {"re", "pre", "de", "un", "co", "auto"}:  # re-read
            entry = look_up(last)
            return entry.usual, {form: f"{stem}-{lemma}" for form, lemma in entry.lemmas.items()}
        return ("CD", {}) if tag == "CD" else ("JJ", {"NN": word})
    return tag, {}


def regular_forms(word: str, tag: str) -> dict[str, str]:
    """The lemma of a word if it is a regular form with this tag, under each tag that the form can have."""
    if tag in {"NNS", "VBZ"}:
        return {tag: re.sub(r"(?<=ss|sh|ch)es$|(?<=x)es$|(?<!s)s$", "", re.sub(r"ies$", "y", word)) or word}
    if tag in {"VBD", "VBN", "VBG"}:
        stem = re.sub(r"(ed|ing)$", "", re.sub(r"ied$", "y", word))
        if stem != word:
            stem = re.sub(r"([bgmnpt])\1$", r"\1", stem)
            stem += "e" if re.search(r"(at|iz|is|[^aeioul]l|[cvu]|yz|[^aeiou][aiou][dk])$", stem) else ""
        return dict.fromkeys(("VBG",) if tag == "VBG" else ("VBD", "VBN"), stem or word)
    return dict.fromkeys(("VB", "VBP") if tag in {"VB", "VBP"} else (tag,), word)


def _inflected_forms(word: str) -> dict[str, str]:
    lemmas: dict[str, str] = {}
    for row in _inflection_rows().get(word, ()):
        lemma, part, *columns = row.split(",")
        if "-" in lemma and "-" not in word:  # resetting is also listed under re-set
            lemma = lemma.replace("-", "")
        for tag, forms in _paradigm(lemma, part, columns):
            if word in forms.split("/") and not (tag == "NNS" and word == lemma):
                lemmas.setdefault(tag, lemma)
    return lemmas


def _paradigm(lemma: str, part: str, columns: list[str]) -> list[tuple[str, str]]:
    if part == "verb" and len(columns) == 4:
        past, participle, gerund, third = columns
        forms = [lemma, lemma, past, participle or past, gerund, third]
        return list(zip(("VB", "VBP", "VBD", "VBN", "VBG", "VBZ"), forms, strict=True))
    tags = {"noun": ("NN", "NNS"), "adj": ("JJ", "JJR", "JJS"), "adv": ("RB", "RBR", "RBS")}
    return list(zip(tags.get(part, ()), (lemma, *columns), strict=False))


@cache
def _inflection_rows() -> dict[str, tuple[str, ...]]:
    """The rows of lemminflect's table in which each form occurs."""
    text = gzip.decompress(_shipped("lemminflect", "resources/infl_lu.csv.gz")).decode()
    rows: dict[str, tuple[str, ...]] = {}
    for row in text.splitlines():
        lemma, _, *forms = row.replace("/", ",").split(",")
        for form in filter(None, (lemma, *forms)):
            rows[form] = (*rows.get(form, ()), row)
    return rows


@cache
def _tagger_lexicon() -> dict[str, str]:
    lines = _shipped("textblob", "en/en-lexicon.txt").decode().splitlines()
    return {word: tag for word, _, tag in (line.partition(" ") for line in lines)}


def _shipped(package: str, name: str) -> bytes:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"No module named {package!r}", name=package)
    return Path(spec.origin).parent.joinpath(name).read_bytes()


@cache
def _listed_tags() -> dict[str, str]:
    return {word: row["tag"] for row in read_table(_PACKAGE, "tags") for word in row["words"].split()}


@cache
def _listed_lemmas() -> dict[str, dict[str, str]]:
    lemmas: dict[str, dict[str, str]] = defaultdict(dict)
    for row in read_table(_PACKAGE, "lemmas"):
        for word in row["words"].split():
            lemmas[word] |= dict.fromkeys(row["tags"].split(), row["lemma"] or word)
    return dict(lemmas)


@cache
def _shapes() -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(row["shape"]), row["tag"]) for row in read_table(_PACKAGE, "shapes")]


@cache
def _index(table: str, column: str) -> dict[str, frozenset[str]]:
    """For each word of a table, the names of the rows that list it."""
    names: dict[str, set[str]] = defaultdict(set)
    for row in read_table(_PACKAGE, table):
        for word in row["words"].split():
            names[word].add(row[column])
    return {word: frozenset(found) for word, found in names.items()}
