"""Example-based Japanese-English translation. Importing is instant: everything loads on first use."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ebmt.errors import EbmtError, FileError, InputError, StoreError

if TYPE_CHECKING:
    from ebmt.corpus.aligning import PairAlignment
    from ebmt.corpus.checking import Finding
    from ebmt.corpus.concordance import Match
    from ebmt.corpus.details import ExampleDetails
    from ebmt.corpus.downloading import download_tatoeba
    from ebmt.corpus.evaluation import Evaluation
    from ebmt.corpus.importing import ImportReport, SkippedRow
    from ebmt.corpus.tuning import Tuning
    from ebmt.decoding.results import Step, Translation
    from ebmt.decoding.suggestions import Suggestion
    from ebmt.formats.pairs import ReadOptions
    from ebmt.lexicon.terms import Term
    from ebmt.store.queries import QueryResult
    from ebmt.store.records import Example
    from ebmt.translator import Translator

__all__ = [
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
    "download_tatoeba",
]

_HOMES = {
    "Evaluation": "corpus.evaluation",
    "Example": "store.records",
    "ExampleDetails": "corpus.details",
    "Finding": "corpus.checking",
    "ImportReport": "corpus.importing",
    "Match": "corpus.concordance",
    "PairAlignment": "corpus.aligning",
    "QueryResult": "store.queries",
    "ReadOptions": "formats.pairs",
    "SkippedRow": "corpus.importing",
    "Step": "decoding.results",
    "Suggestion": "decoding.suggestions",
    "Term": "lexicon.terms",
    "Translation": "decoding.results",
    "Translator": "translator",
    "Tuning": "corpus.tuning",
    "download_tatoeba": "corpus.downloading",
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("ebmt")
    if name not in _HOMES:
        raise AttributeError(f"module 'ebmt' has no attribute {name!r}")
    return getattr(import_module(f"ebmt.{_HOMES[name]}"), name)
