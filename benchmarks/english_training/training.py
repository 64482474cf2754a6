"""Trains the network of the built-in English parser on a treebank, and writes its weights. It needs PyTorch.

    python -m english_training.training en_core_web_md TREEBANK/*.jsonl --minutes 20

The pipeline's word vectors are the starting point of the network's own.
"""

import argparse
import random
import time
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import torch

from ebmt.analysis.english.parser.features import word_features
from ebmt.analysis.english.parser.network import FARTHEST, WEIGHTS
from ebmt.analysis.english.spacy_english import load_pipeline
from english_training.conventions import apply_conventions, is_sound
from english_training.grammar import Grammar
from english_training.treebank import Parse, read_parses

EMBEDDING, HIDDEN, PROJECTION = 48, 80, 64
WORDS, LEMMAS = 1500, 8000  # how many have a vector of their own
LEAST_COUNT = 150  # of a shared feature
BATCH = 600  # tokens
GENERATED, FRAGMENTS = 36_000, 9_000  # for each pass over the treebank
WORD_DROPOUT = 0.1


class Vocabulary:
    """The features, tags and relations that the network knows."""

    def __init__(self, treebank: list[Parse]) -> None:
        counts: Counter[str] = Counter()
        for word, count in Counter(word for parse in treebank for word in parse.words).items():
            own, shared = word_features(word)
            counts.update(dict.fromkeys(own + shared, count))
        ranked = [name for name, _ in counts.most_common()]
        self.own = [name for name in ranked if name.startswith("word=")][:WORDS]
        self.own += [name for name in ranked if name.startswith("lemma=")][:LEMMAS]
        self.shared = [
            n for n in ranked if not n.startswith(("word=", "lemma=")) and counts[n] >= LEAST_COUNT
        ]
        self.tags = sorted({tag for parse in treebank for tag in parse.tags})
        self.relations = sorted({relation for parse in treebank for relation in parse.relations})


def build_layers(vocabulary: Vocabulary, model: str) -> Any:
    nn = torch.nn
    layers = nn.ModuleDict(
        {
            "own": nn.EmbeddingBag(len(vocabulary.own), EMBEDDING, mode="sum"),
            "shared": nn.EmbeddingBag(len(vocabulary.shared), EMBEDDING, mode="sum"),
            "lstm": nn.LSTM(2 * EMBEDDING, HIDDEN, num_layers=2, bidirectional=True),
            "tags": nn.Linear(2 * HIDDEN, len(vocabulary.tags)),
            "roles": nn.Linear(2 * HIDDEN, 4 * PROJECTION),
            "arcs": nn.Linear(PROJECTION, PROJECTION + 2 * FARTHEST + 1),
            "relations": nn.Linear(PROJECTION, len(vocabulary.relations)),
        }
    )
    words = load_pipeline(model).vocab
    vectors = np.array([words.get_vector(name.partition("=")[2]) for name in vocabulary.own])
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-6
    vectors -= vectors.mean(axis=0)
    reduced = vectors @ np.linalg.svd(vectors, full_matrices=False)[2][:EMBEDDING].T
    layers["own"].weight.data = torch.tensor(0.4 * reduced / reduced.std())
    layers["shared"].weight.data *= 0.2
    return layers


def varied(parse: Parse, chance: random.Random) -> Parse:
    """The tree, at times as people also write it: without its stop, in other letter case, or with code for a name."""
    if (
        len(parse.words) > 2
        and parse.words[-1] == "."
        and parse.root < len(parse.words) - 1
        and chance.random() < 0.08
    ):
        parse = parse.without(len(parse.words) - 1)
    words, draw = list(parse.words), chance.random()
    if draw < 0.04 and parse.tags[0] != "NNP":
        words[0] = words[0].lower()
    elif draw < 0.046 and len(words) > 2:
        words = [word.upper() for word in words]
    elif draw < 0.15 and len(words) < 5 and parse.tags[0] == "VB" and words[-1].isalpha():
        words = [word.capitalize() for word in words]
    elif draw < 0.2:
        words = ["\ue000" if tag == "NNP" else word for word, tag in zip(words, parse.tags, strict=True)]
    return Parse(words, parse.tags, parse.heads, parse.relations)


def batches(treebank: list[Parse], grammar: Grammar, chance: random.Random) -> Iterator[list[Parse]]:
    """Batches without end. The sentences of a batch are equally long, so that nothing is padded."""
    while True:
        parses = treebank + [grammar.sentence() for _ in range(GENERATED)]
        parses += [grammar.fragment() for _ in range(FRAGMENTS)]
        chance.shuffle(parses)
        waiting: dict[int, list[Parse]] = {}
        for parse in parses:
            parse = varied(parse, chance)
            length = len(parse.words)
            waiting.setdefault(length, []).append(parse)
            if len(waiting[length]) * max(length, 6) >= BATCH:
                yield waiting.pop(length)


class Trainer:
    """Computes the loss. `ebmt/analysis/english/parser/network.py` has the same arithmetic in NumPy."""

    def __init__(self, vocabulary: Vocabulary, layers: Any) -> None:
        self.layers = layers
        self.tags, self.relations, own, shared = (
            {name: number for number, name in enumerate(names)}
            for names in (vocabulary.tags, vocabulary.relations, vocabulary.own, vocabulary.shared)
        )

        @cache
        def rows(word: str) -> list[list[int]]:
            return [
                [table[name] for name in names if name in table]
                for table, names in zip((own, shared), word_features(word), strict=True)
            ]

        self.rows = rows

    def embed(self, words: list[str]) -> Any:
        parts = []
        for kind, name in enumerate(("own", "shared")):
            rows = [self.rows(word)[kind] for word in words]
            offsets = torch.from_numpy(np.cumsum([0, *map(len, rows[:-1])]))
            flat = torch.from_numpy(np.array([row for own in rows for row in own], dtype=np.int64))
            parts.append(self.layers[name](flat, offsets))
        parts[0] = parts[0] * (torch.rand(len(words), 1) > WORD_DROPOUT)
        return torch.cat(parts, 1)

    def loss(self, batch: list[Parse]) -> Any:
        layers, size, length = self.layers, len(batch), len(batch[0].words)
        inputs = self.embed([word for parse in batch for word in parse.words]).view(size, length, -1)
        states = layers["lstm"](inputs.transpose(0, 1))[0].transpose(0, 1)
        states = states * (torch.rand(size, 1, 2 * HIDDEN) > 0.08) / 0.92
        dependent, head, labelled, labelling = layers["roles"](states).split(PROJECTION, 2)
        query, distances = layers["arcs"](dependent.relu()).split([PROJECTION, 2 * FARTHEST + 1], 2)
        places = torch.arange(length)
        offsets = (places[None] - places[:, None]).clamp(-FARTHEST, FARTHEST) + FARTHEST
        arcs = query @ head.transpose(1, 2) + distances.gather(2, offsets.expand(size, -1, -1))
        heads = torch.tensor([parse.heads for parse in batch])
        pairs = labelled + labelling.gather(1, heads[..., None].expand(-1, -1, PROJECTION))
        tags = torch.tensor([self.tags[tag] for parse in batch for tag in parse.tags])
        relations = torch.tensor([self.relations[name] for parse in batch for name in parse.relations])
        entropy = torch.nn.functional.cross_entropy
        return (
            entropy(arcs.flatten(0, 1), heads.flatten())
            + entropy(layers["tags"](states).flatten(0, 1), tags)
            + entropy(layers["relations"](pairs.relu()).flatten(0, 1), relations)
        )


def write_weights(vocabulary: Vocabulary, layers: Any, path: Path) -> None:
    """Write each matrix as small integers with a scale for each row, which compress to about five bits each."""
    arrays: dict[str, Any] = {
        f"{kind}.names": np.frombuffer("\n".join(getattr(vocabulary, kind)).encode(), np.uint8)
        for kind in ("own", "shared", "tags", "relations")
    }
    for name, tensor in layers.state_dict().items():
        values = tensor.numpy()
        if values.ndim == 2:
            scale = np.abs(values).max(axis=1, keepdims=True) / (7 if name == "own.weight" else 31)
            arrays[f"{name}.scale"] = scale.astype(np.float16)
            values = np.round(values / scale).astype(np.int8)
        arrays[name] = values
    np.savez_compressed(path, **arrays)


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("model", help="the name or folder of a spaCy pipeline with word vectors")
    arguments.add_argument(
        "treebank", type=Path, nargs="+", help="name a file twice to give it twice the weight"
    )
    arguments.add_argument("--minutes", type=float, default=20)
    arguments.add_argument("--rate", type=float, default=4e-3, help="the highest learning rate")
    arguments.add_argument("--checkpoint", type=Path, help="keeps the full weights; training resumes from it")
    arguments.add_argument("--output", type=Path, default=WEIGHTS)
    options = arguments.parse_args()

    chance = random.Random(0)
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    treebank = [apply_conventions(parse) for path in options.treebank for parse in read_parses(path)]
    treebank = [parse for parse in treebank if len(parse.words) <= 50 and is_sound(parse)]
    if options.checkpoint and options.checkpoint.exists():
        vocabulary, layers = torch.load(options.checkpoint, weights_only=False)
        chance.seed(1)
    else:
        vocabulary = Vocabulary(treebank)
        layers = build_layers(vocabulary, options.model)
    grammar = Grammar(chance.sample(treebank, len(treebank) // 3), chance)
    trainer = Trainer(vocabulary, layers)
    optimiser = torch.optim.AdamW(layers.parameters(), betas=(0.9, 0.98), weight_decay=0.02, fused=True)
    started, tokens, recent = time.monotonic(), 0, 0.0
    for step, batch in enumerate(batches(treebank, grammar, chance), 1):
        done = (time.monotonic() - started) / (60 * options.minutes)
        optimiser.param_groups[0]["lr"] = options.rate * max(0, min(step / 150, 1, 1.25 * (1 - done)))
        optimiser.zero_grad()
        loss = trainer.loss(batch)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(layers.parameters(), 1.0)
        optimiser.step()
        tokens += len(batch) * len(batch[0].words)
        recent += 0.005 * (loss.item() - recent)
        if step % 500 == 0 or done >= 1:
            print(f"{done:.0%} done, {tokens} tokens, loss {recent:.3f}", flush=True)
            write_weights(vocabulary, layers, options.output)
            if options.checkpoint:
                torch.save((vocabulary, layers), options.checkpoint)
        if done >= 1:
            break


if __name__ == "__main__":
    main()
