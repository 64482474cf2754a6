"""Aligns pairs without storing them, with spans into the text as the user gave it."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ebmt import progress
from ebmt.alignment.aligner import align
from ebmt.alignment.ibm_model_1 import words_of
from ebmt.analysis.analyser import Analyser
from ebmt.analysis.tree import Tree
from ebmt.corpus.curate.adding import parse_one
from ebmt.corpus.ingest.batches import parse_pairs, trees_of
from ebmt.corpus.ingest.screening import UNPARSED, fault_in
from ebmt.corpus.ingest.term_links import user_words_in
from ebmt.formats.pairs.reading import read_pairs
from ebmt.formats.pairs.rows import BadRow, Pair, ReadOptions
from ebmt.formats.pairs.spool import spooled
from ebmt.parallel.workers import batched
from ebmt.store.database import Database
from ebmt.store.derivations import read_word_translations
from ebmt.store.records import Parsed
from ebmt.text.normalisation import normalise

Span = tuple[int, int]
_BATCH = 128


@dataclass(frozen=True, slots=True)
class AlignedWords:
    ja: list[Span]
    en: list[Span]


@dataclass(frozen=True, slots=True)
class AlignedPhrases:
    ja: list[Span]  # several where the phrase has a gap
    en: list[Span]
    kind: str  # dictionary, extended or new


@dataclass(frozen=True, slots=True)
class PairAlignment:
    ja: str
    en: str
    phrases: list[AlignedPhrases] = field(default_factory=list)
    words: list[AlignedWords] = field(default_factory=list)
    quality: float = 0.0  # near 1 for a close translation, under 0.3 for a loose or wrong one
    error: str | None = None  # why a file's row was not aligned

    def to_dict(self) -> dict[str, Any]:
        """As `ebmt align --json` prints it."""
        return asdict(self)


def align_pair(database: Database, analyser: Analyser, ja: str, en: str) -> PairAlignment:
    return _aligned(database, ja, en, parse_one(analyser, ja, en, "The pair was not aligned"))


def align_file(
    database: Database, analyser: Analyser, path: Path, options: ReadOptions | None
) -> Iterator[PairAlignment]:
    with spooled(read_pairs(path, options)) as rows, progress.task("Aligning", len(rows)) as advance:
        for batch in batched(rows, _BATCH):
            faults = [row.cause if isinstance(row, BadRow) else fault_in(row.ja, row.en) for row in batch]
            sides = [(row.ja, row.en) if isinstance(row, Pair) else ("", "") for row in batch]
            sound = [
                (ja.strip(), en.strip()) for (ja, en), fault in zip(sides, faults, strict=True) if not fault
            ]
            parsed = iter(parse_pairs(analyser, sound))
            for row, (ja, en), fault in zip(batch, sides, faults, strict=True):
                if not fault and (result := next(parsed)):
                    yield _aligned(database, ja, en, result)
                else:
                    yield PairAlignment(ja, en, error=f"{row.file}, line {row.line}: {fault or UNPARSED}")
            advance(len(batch))


def _aligned(database: Database, ja: str, en: str, parsed: Parsed) -> PairAlignment:
    ja_tree, en_tree = trees_of((0, parsed.ja_tokens, parsed.en_tokens))
    with database.reading() as connection:
        translations = read_word_translations(connection, (words_of(ja_tree), words_of(en_tree)))
        terms = user_words_in(connection, ja_tree.tokens)
    alignment = align(ja_tree, en_tree, translations, terms)
    ours, theirs = _token_spans(ja, ja_tree), _token_spans(en, en_tree)
    return PairAlignment(
        ja,
        en,
        [AlignedPhrases(_runs(ours, p.ja), _runs(theirs, p.en), p.kind.value) for p in alignment.phrases],
        [AlignedWords([ours[link.ja]], [theirs[link.en]]) for link in alignment.links],
        round(alignment.quality, 3),
    )


def _token_spans(text: str, tree: Tree) -> list[Span]:
    """Where each token stands in the text as the user gave it, with any white space around it."""
    normalised = normalise(text)
    return [normalised.original_span(token.start, token.end) for token in tree.tokens]


def _runs(spans: Sequence[Span], indexes: Sequence[int]) -> list[Span]:
    """One span for each run of neighbouring tokens."""
    runs: list[Span] = []
    for place, index in enumerate(indexes):
        start, end = spans[index]
        if place and indexes[place - 1] == index - 1:
            start = runs.pop()[0]
        runs.append((start, end))
    return runs
