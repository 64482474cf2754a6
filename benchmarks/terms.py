"""Measures what terms and their inferred classes add to translation, and what a large glossary costs.

    python benchmarks/terms.py quality FOLDER --split dev
    python benchmarks/terms.py speed FOLDER

FOLDER holds train.tsv, dev.tsv and test.tsv. `quality` is the experiment of Ikehara et al. (1995), section 5:
chrF with no terms, with terms that have no classes, and with inferred classes. The terms come from train.tsv alone.
Both work on a copy of `--store`, or on a new store of the seed examples.
"""

import argparse
import gc
import json
import random
import sqlite3
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ebmt import Translator
from ebmt.analysis.terms.units import plain_tokens
from ebmt.formats.pairs.rows import Pair
from ebmt.lexicon.bilingual import jmdict
from ebmt.lexicon.bilingual.dictionary import to_english
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.text.language import Language, has_letters
from ebmt.text.normalisation import normalise
from ebmt.text.protection import is_mask_token
from ebmt.training.evaluation import reference_pairs

FEWEST_PAIRS = 3
LEAST_AGREEMENT = 0.75  # of the pairs that hold either side of a term, the share that hold the other
NOUN_TAGS = ("名詞-普", "名詞-固", "接頭辞", "接尾辞-名", "形状詞-一般", "NN", "JJ")
GLOSSARY_SIZE = 50_000
ROUNDS = 3


def compounds(text: str, language: Language) -> set[str]:
    """Every whole run of nouns. An English one is taken with and without the adjectives that open it."""
    found = set()
    tokens = plain_tokens(normalise(text).text, language)
    for is_noun, group in groupby(
        tokens, lambda token: token.tag.startswith(NOUN_TAGS) and not is_mask_token(token.text)
    ):
        run = list(group)
        if (
            is_noun
            and run[-1].tag.startswith(("名詞", "接尾辞", "NN"))
            and not run[0].tag.startswith("接尾辞")
        ):
            words = [token.text for token in run[:-1]] + [run[-1].lemma]
            adjectives = next(n for n, token in enumerate(run) if not token.tag.startswith("JJ"))
            found |= {("" if language is Language.JA else " ").join(words[n:]) for n in range(adjectives + 1)}
    return {term for term in found if len(term) > 1 and has_letters(term, language)}


def drawn_terms(pairs: Iterable[Pair]) -> list[tuple[str, str]]:
    """Compounds that nearly always come together, each with its best partner."""
    japanese, english, together = Counter[str](), Counter[str](), Counter[tuple[str, str]]()
    for pair in pairs:
        ours, theirs = compounds(pair.ja, Language.JA), compounds(pair.en, Language.EN)
        japanese.update(ours)
        english.update(theirs)
        together.update((ja, en) for ja in ours for en in theirs)
    agreement = {
        (ja, en): count / max(japanese[ja], english[en])
        for (ja, en), count in together.items()
        if count >= FEWEST_PAIRS
    }
    terms, taken = [], set[str]()
    for ja, en in sorted(agreement, key=lambda pair: (-agreement[pair], -len(pair[0] + pair[1]), pair)):
        if agreement[ja, en] >= LEAST_AGREEMENT and taken.isdisjoint((ja, en)):
            terms.append((ja, en))
            taken.update((ja, en))
    return terms


def write_glossary(path: Path, terms: Iterable[tuple[str, str]], classes: str = "") -> Path:
    path.write_text(
        "ja\ten\tclasses\n" + "".join(f"{ja}\t{en}\t{classes}\n" for ja, en in terms), encoding="utf-8"
    )
    return path


def opened(store: Path | None, path: Path) -> Translator:
    if store:
        with closing(sqlite3.connect(store)) as original, closing(sqlite3.connect(path)) as copy:
            original.backup(copy)
    return Translator(path)


def quality(args: argparse.Namespace, scratch: Path) -> dict[str, Any]:
    terms = drawn_terms(reference_pairs(args.folder / "train.tsv"))
    results: dict[str, Any] = {"terms": len(terms)}
    with opened(args.store, scratch / "store.db") as translator:
        for name, classes in (("no terms", None), ("no classes", "none"), ("inferred classes", "")):
            glossary = write_glossary(scratch / "terms.tsv", terms, classes or "")
            translator.remove_words(glossary)
            if classes is not None:
                translator.import_words(glossary)
            results[name] = {
                to: translator.evaluate(args.folder / f"{args.split}.tsv", to).chrf for to in ("en", "ja")
            }
    return results


def invented_terms() -> Iterator[tuple[str, str]]:
    """Pairs of JMdict's common nouns, so that many terms begin as the words of a text do."""
    query = "SELECT DISTINCT text FROM Kanji WHERE ID IN (SELECT kid FROM KJP WHERE text = 'news1') AND length(text) = 2"
    glossed = ((ja, to_english(ja, PartOfSpeech.NOUN)) for (ja,) in jmdict.source.rows(query))
    nouns = [(ja, entries[0].text) for ja, entries in glossed if entries and entries[0].text.isalpha()]
    chance = random.Random(0)
    for _ in range(GLOSSARY_SIZE):
        first, second = chance.sample(nouns, 2)
        yield first[0] + second[0], f"{first[1]} {second[1]}"


def speed(args: argparse.Namespace, scratch: Path) -> dict[str, Any]:
    """The least CPU time of several rounds, taken in turns, of one sentence at a time."""
    pairs = reference_pairs(args.folder / f"{args.split}.tsv")[: args.limit]
    with (
        opened(args.store, scratch / "without.db") as without,
        opened(args.store, scratch / "with.db") as large,
    ):
        start = time.process_time()
        added = large.import_words(write_glossary(scratch / "terms.tsv", invented_terms())).added
        results: dict[str, Any] = {"terms": added, "import seconds": round(time.process_time() - start)}
        for to in ("en", "ja"):
            totals = [0.0, 0.0]
            for pair in pairs:
                times: tuple[list[float], ...] = [], []
                for _ in range(ROUNDS):
                    for translator, own in zip((without, large), times, strict=True):
                        start = time.process_time()
                        translator.translate(pair.ja if to == "en" else pair.en, to)
                        own.append(time.process_time() - start)
                totals = [total + min(own) for total, own in zip(totals, times, strict=True)]
            results[f"ms into {to}, without and with"] = [
                round(1000 * total / len(pairs), 2) for total in totals
            ]
    return results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("measure", choices=("quality", "speed"))
    parser.add_argument("folder", type=Path)
    parser.add_argument("--split", choices=("dev", "test"), default="dev")
    parser.add_argument("--store", type=Path, help="a store to copy, such as one that holds train.tsv")
    parser.add_argument("--limit", type=int, default=100, help="the sentences to time")
    args = parser.parse_args()
    gc.set_threshold(50_000)  # as the command line does
    with TemporaryDirectory() as scratch:
        print(json.dumps((quality if args.measure == "quality" else speed)(args, Path(scratch))))


if __name__ == "__main__":
    main()
