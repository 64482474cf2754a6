"""Fits a store's own weights to reference pairs, and keeps them only if they translate better."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from ebmt import progress
from ebmt.decoding.checking import Checker
from ebmt.decoding.decoder import Decoder, Retrieved
from ebmt.decoding.ranking import Ranking
from ebmt.errors import InputError
from ebmt.model.weights import Weights, default_weights
from ebmt.parallel.workers import batched
from ebmt.pipeline.engine import Engine, weights_column
from ebmt.store.database import Database
from ebmt.store.examples import examples_of
from ebmt.store.settings import write_settings
from ebmt.text.language import Language, has_letters
from ebmt.text.sentences import sentence_spans
from ebmt.training.minimum_risk import TuningSet, best_pull, fit, winners
from ebmt.training.n_best import NBest, merged, n_best_of, objective, scores_of

FEWEST_PAIRS = 30
_ROUNDS = 3
_MOST_TOKENS = 16_000  # of source, which bounds the time; the pairs beyond are spread evenly and left out
_BATCH = 50


@dataclass(frozen=True, slots=True)
class Tuning:
    to: str
    pairs: int  # those that were used
    in_store: int  # left out because the store has their source sentence
    chrf_before: float
    chrf_after: float  # of the weights that the store now has, on the same pairs
    bleu_before: float
    bleu_after: float
    changed: bool


class Trial:
    """Sentences with their references, translated again and again under other weights."""

    def __init__(self, engine: Engine, target: Language, pairs: Sequence[tuple[str, str]]) -> None:
        """Each pair is a source and its reference."""
        self.engine, self.target = engine, target
        with engine.decoder(target) as decoder:
            self.weights, self.column = decoder.context.weights, weights_column(target, decoder.phrases)
        self.lists: list[NBest] = []
        found = []
        with progress.task(f"Reading the pairs into {target}", len(pairs)) as advance:
            for batch in batched(pairs, _BATCH):
                with engine.decoder(target) as decoder:
                    parsed = decoder.parse([source for source, _ in batch])
                found += [(*one, pair[1]) for one, pair in zip(parsed, batch, strict=True) if one[1]]
                advance(len(batch))
        tokens = sum(len(sentence) for _, sentences, _ in found for sentence in sentences)
        count = min(len(found), len(found) * _MOST_TOKENS // max(tokens, 1))
        self._parsed = [found[n * len(found) // count] for n in range(count)]

    def translate(self, weights: Weights, description: str) -> tuple[float, float, float]:
        """Gather the candidates. Returns the objective, BLEU and chrF of the best."""
        fresh: list[NBest] = []
        with (
            progress.task(description, len(self._parsed)) as advance,
            self.engine.decoder(self.target) as decoder,
        ):
            decoder = decoder.with_weights(weights)
            for batch in batched(self._parsed, _BATCH):
                retrieved = decoder.retrieve([(text, sentences) for text, sentences, _ in batch])
                for sentence, (_, _, reference) in zip(retrieved, batch, strict=True):
                    fresh.append(n_best_of(_passing(decoder, sentence), reference))
                    advance(1)
        self.lists = list(map(merged, self.lists, fresh)) if self.lists else fresh
        totals = winners(fresh)
        bleu, chrf = scores_of(totals)
        return float(objective(totals)), round(float(bleu), 1), round(float(chrf), 1)


def _passing(decoder: Decoder, sentence: Retrieved) -> Ranking:
    """The candidates that could be the answer. One that fails a check must not earn its weights anything."""
    ranking = decoder.search(sentence)
    passing = list(Checker(sentence.text, sentence.tree).passing(ranking))
    return ranking._replace(candidates=passing or ranking.candidates[:1])


def usable(pairs: Sequence[tuple[str, str]], source: Language) -> list[tuple[str, str]]:
    """Single sentences with something to translate, each once."""
    return [
        (text, reference)
        for text, reference in dict(pairs).items()
        if text != reference
        and has_letters(text, source)
        and "\n" not in text
        and len(sentence_spans(text, source)) == 1
    ]


def tune(database: Database, engine: Engine, pairs: Sequence[tuple[str, str]], target: Language) -> Tuning:
    with database.reading() as connection:
        stored = examples_of(connection, target.other, {source for source, _ in pairs})
    fresh = usable([pair for pair in pairs if pair[0] not in stored], target.other)
    in_store = sum(source in stored for source, _ in pairs)
    if len(fresh) < FEWEST_PAIRS:
        raise InputError(
            f"Tuning into {target} needs at least {FEWEST_PAIRS} single sentences that the store does not have. "
            f"The file has {len(fresh)}, and {in_store} that the store has. Set some pairs aside before importing."
        )
    trial = Trial(engine, target, fresh)
    weights = kept = trial.weights
    before = best = trial.translate(weights, f"Translating into {target}")
    anchor = default_weights(trial.column)
    with progress.task("Trying the fit on pairs that it has not seen"):
        pull = best_pull(trial.lists, weights, anchor)
    for number in range(1, _ROUNDS + 1 if pull else 0):
        with progress.task("Fitting"):
            weights = fit([TuningSet(trial.lists)], weights, anchor, pull)
        result = trial.translate(weights, f"Translating into {target}, round {number} of {_ROUNDS}")
        if result[0] > best[0] and result[2] >= before[2]:
            kept, best = weights, result
    if best is not before:
        save_weights(database, target, kept)
    return Tuning(
        target.value, len(trial.lists), in_store, before[2], best[2], before[1], best[1], best is not before
    )


def save_weights(database: Database, target: Language, weights: Weights | None) -> None:
    """None goes back to the defaults."""
    with database.writing() as connection:
        write_settings(connection, **{f"weights_{target}": json.dumps(weights.by_name()) if weights else ""})
