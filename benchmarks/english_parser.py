"""Measures how far the built-in English parser agrees with spaCy's en_core_web_md on the same tokens.

    python benchmarks/english_parser.py pairs.tsv --limit 1000 --disagreements

The file is tab-separated with a column named `en`, or has one sentence to a line.
"""

import argparse
import random
import time
from collections import Counter
from pathlib import Path

from english_training.conventions import apply_conventions
from english_training.treebank import Parse, guided_parses, plain_parses, read_sentences

from ebmt.analysis.english.parser import parse
from ebmt.analysis.tokens import Token
from ebmt.text.protection import MASK_TOKEN


def agreement(parses: list[list[Token]], references: list[Parse]) -> dict[str, float]:
    agreed: Counter[str] = Counter()
    seen: Counter[str] = Counter()
    for tokens, theirs in zip(parses, references, strict=True):
        for ours, tag, head, relation in zip(
            tokens, theirs.tags, theirs.heads, theirs.relations, strict=True
        ):
            checks = {"tags": ours.tag == tag}
            if relation != "punct":
                checks["unlabelled"] = ours.head == head
                checks["labelled"] = ours.head == head and ours.relation == relation
            if relation == "ROOT":
                checks["roots"] = ours.relation == "ROOT"
            seen.update(checks.keys())
            agreed.update(name for name, same in checks.items() if same)
    return {name: agreed[name] / count for name, count in seen.items()}


def disagreements(tokens: list[Token], theirs: Parse) -> list[str]:
    """Each as `word ours|theirs`."""
    found = []
    for ours, tag, head, relation in zip(tokens, theirs.tags, theirs.heads, theirs.relations, strict=True):
        if ours.tag != tag:
            found.append(f"{ours.text} {ours.tag}|{tag}")
        if relation != "punct" and (ours.head, ours.relation) != (head, relation):
            found.append(
                f"{ours.text} {ours.relation}>{tokens[ours.head].text}|{relation}>{tokens[head].text}"
            )
    return found


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("file", type=Path)
    arguments.add_argument("--model", default="en_core_web_md", help="the name or folder of the pipeline")
    arguments.add_argument(
        "--plain", action="store_true", help="give it no help, and correct none of its trees"
    )
    arguments.add_argument("--limit", type=int, default=0, help="measure a random sample of this size")
    arguments.add_argument("--seed", type=int, default=0, help="chooses the sample")
    arguments.add_argument("--disagreements", action="store_true", help="print each as: word ours|spaCy's")
    options = arguments.parse_args()

    sentences = read_sentences(options.file)
    if 0 < options.limit < len(sentences):
        sentences = random.Random(options.seed).sample(sentences, options.limit)
    started = time.process_time()
    parse("The tables are read by the first sentence.")
    loaded = time.process_time()
    parses = [parse(sentence) for sentence in sentences]
    elapsed = time.process_time() - loaded
    words = [[token.text for token in tokens] for tokens in parses]
    if options.plain:
        references = list(plain_parses(words, options.model))
    else:
        references = list(map(apply_conventions, guided_parses(words, options.model)))
    if options.disagreements:
        for sentence, tokens, reference in zip(sentences, parses, references, strict=True):
            if found := disagreements(tokens, reference):
                print(MASK_TOKEN.sub("X", f"{sentence}\n    {'; '.join(found)}"))
    for name, share in agreement(parses, references).items():
        print(f"{name:<11}{share:.1%}")
    print(f"{len(sentences)} sentences, {1000 * elapsed / len(sentences):.2f} ms of CPU time each")
    print(f"{loaded - started:.2f} s to load")


if __name__ == "__main__":
    main()
