"""Chooses the target language of a document's passages, and assembles their translations into one result."""

from collections import Counter
from collections.abc import Sequence

from ebmt.decoding.explain.results import Translation
from ebmt.formats.documents.document import Answers, Document
from ebmt.pipeline.texts import choices, combined
from ebmt.pipeline.translating import Task
from ebmt.text.language import Language, guess_language, has_letters
from ebmt.text.passages import language_of, words_of

_ASKED = 2_000  # passages, which tell a document's language well enough


def tasks_of(document: Document, to: Language | None) -> list[Task]:
    """Each passage of a document with the language to translate it into.

    Without `to`, the direction is guessed: line by line for plain text, and once for any other document.
    """
    document.check_target(to)
    if document.is_plain and not to:
        return [(passage, language_of(passage.text).other) for passage in document.passages]
    document.target = to or document.target or _language(document).other
    return [(passage, document.target) for passage in document.passages]


def _language(document: Document) -> Language:
    sizes: Counter[Language] = Counter()
    for words in (words_of(passage.text) for passage in document.passages[:_ASKED]):
        if has_letters(words, language := guess_language(words)):
            sizes[language] += len(words.encode(errors="replace"))
    return Language.JA if sizes[Language.JA] > sizes[Language.EN] else Language.EN


def assembled(source: str, document: Document, results: Sequence[Translation]) -> Translation:
    """The translation of a whole document, written in its own format, from the `results` for its passages."""
    to = document.target or next(
        (Language(result.to) for result in results if result.source.strip()), Language.JA
    )
    approved = [_is_approved(result) for result in results]
    texts = [document.written(Answers(to, option, approved)) for option in choices(results)]
    return combined(source, to.value, texts, results)


def _is_approved(result: Translation) -> bool:
    """Whether one approved example has the whole passage."""
    step = result.steps[0] if len(result.steps) == 1 else None
    is_whole = (
        step and step.by == "example" and step.similarity is None and step.source == result.source.strip()
    )
    return bool(is_whole) and result.confidence == 1
