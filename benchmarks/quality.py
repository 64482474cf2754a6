"""BLEU and chrF of a store on a file of pairs, with the best that its lists of candidates hold.

    python benchmarks/quality.py big.db test.tsv
    python benchmarks/quality.py big.db test.tsv --without phrases

A large gap to the best of the list means that good candidates are ranked badly. A low best means that they are
missing. `--without` switches one part off, and does not fit the weights again.
"""

import argparse
import gc
from contextlib import ExitStack
from pathlib import Path
from unittest.mock import patch

import numpy as np

from ebmt import Translator
from ebmt.decoding.rerank.ngrams import sentence_chrf
from ebmt.text.language import Language
from ebmt.training.evaluation import directed, reference_pairs, score

CANDIDATES = 100
SWITCHES: dict[str, dict[str, object]] = {
    "thesaurus": {"ebmt.retrieval.similarity.similarity": lambda *_: 0.0},
    "rules": {
        f"ebmt.decoding.tree.proposers.{name}_edges": lambda *_: []
        for name in ("noun_phrase", "quantity", "built_word")
    },
    "dictionary": {"ebmt.rules.words.lexical.dictionary_edges": lambda *_: []},
    "language-model": {"ebmt.lm.fluency._ENOUGH_SENTENCES": float("inf")},
    "phrases": {"ebmt.retrieval.phrases.index._FEWEST_EXAMPLES": float("inf")},
}


def measure(translator: Translator, file: Path, to: Language) -> str:
    pairs = directed(reference_pairs(file), to)
    references = [reference for _, reference in pairs]
    results = translator.translate_many([source for source, _ in pairs], to, alternatives=CANDIDATES - 1)
    lists = [[result.text, *result.alternatives] for result in results]
    best = [
        texts[np.argmax(sentence_chrf(texts, wanted))]
        for texts, wanted in zip(lists, references, strict=True)
    ]
    surest = sorted(range(len(pairs)), key=lambda n: -results[n].confidence)[: len(pairs) // 4]
    scores = {
        "first": score([result.text for result in results], references, to),
        "best of the list": score(best, references, to),
        "surest quarter": score([results[n].text for n in surest], [references[n] for n in surest], to),
    }
    return f"into {to}, BLEU / chrF: " + ", ".join(
        f"{name} {s.bleu} / {s.chrf}" for name, s in scores.items()
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("store")
    parser.add_argument("file", type=Path)
    parser.add_argument("--to", type=Language, choices=list(Language))
    parser.add_argument("--without", choices=list(SWITCHES))
    arguments = parser.parse_args()
    gc.set_threshold(50_000)
    with Translator(arguments.store) as translator, ExitStack() as patches:
        for name, value in SWITCHES.get(arguments.without, {}).items():
            patches.enter_context(patch(name, value))
        for to in [arguments.to] if arguments.to else Language:
            print(measure(translator, arguments.file, to), flush=True)


if __name__ == "__main__":
    main()
