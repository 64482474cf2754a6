"""Example-based Japanese-English translation. Importing is instant: everything loads on first use."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ebmt.errors import EbmtError, FileError, InputError, StoreError

if TYPE_CHECKING:
    from ebmt.corpus.ingest.downloading import download_tatoeba
    from ebmt.corpus.ingest.importing import ImportReport, SkippedRow
    from ebmt.corpus.inspect.aligning import PairAlignment
    from ebmt.corpus.inspect.checking import Finding
    from ebmt.corpus.inspect.concordance import Match
    from ebmt.corpus.inspect.details import ExampleDetails
    from ebmt.corpus.inspect.reviewing import CheckedPair
    from ebmt.decoding.explain.results import Step, Translation
    from ebmt.formats.pairs.rows import ReadOptions
    from ebmt.lexicon.terms import Term
    from ebmt.model.constraints.checks import Violation
    from ebmt.pipeline.suggestions import Suggestion
    from ebmt.store.queries import QueryResult
    from ebmt.store.records import Example
    from ebmt.training.evaluation import Evaluation
    from ebmt.training.tuning import Tuning
    from ebmt.translator import Translator

__all__ = [
    "CheckedPair",
    "EbmtError",
    "Evaluation",
    "Example",
    "ExampleDetails",
    "FileError",
    "Finding",
    "ImportReport",
    "InputError",
    "Match",
    "PairAlignment",
    "QueryResult",
    "ReadOptions",
    "SkippedRow",
    "Step",
    "StoreError",
    "Suggestion",
    "Term",
    "Translation",
    "Translator",
    "Tuning",
    "Violation",
    "download_tatoeba",
]

_HOMES = {
    "CheckedPair": "corpus.inspect.reviewing",
    "Evaluation": "training.evaluation",
    "Example": "store.records",
    "ExampleDetails": "corpus.inspect.details",
    "Finding": "corpus.inspect.checking",
    "ImportReport": "corpus.ingest.importing",
    "Match": "corpus.inspect.concordance",
    "PairAlignment": "corpus.inspect.aligning",
    "QueryResult": "store.queries",
    "ReadOptions": "formats.pairs.rows",
    "SkippedRow": "corpus.ingest.importing",
    "Step": "decoding.explain.results",
    "Suggestion": "pipeline.suggestions",
    "Term": "lexicon.terms",
    "Translation": "decoding.explain.results",
    "Translator": "translator",
    "Tuning": "training.tuning",
    "Violation": "model.constraints.checks",
    "download_tatoeba": "corpus.ingest.downloading",
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("ebmt")
    if name not in _HOMES:
        raise AttributeError(f"module 'ebmt' has no attribute {name!r}")
    return getattr(import_module(f"ebmt.{_HOMES[name]}"), name)
