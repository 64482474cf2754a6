"""`Translator`, the library's public entry point."""

from collections.abc import Iterable
from pathlib import Path

from ebmt.corpus.open_store import Location, OpenStore, language_named
from ebmt.decoding.explain.results import Translation
from ebmt.errors import FileError, InputError
from ebmt.formats.documents.document import Document
from ebmt.formats.documents.reading import checked_format, file_text, format_of, read_document, read_text
from ebmt.formats.pairs.rows import ReadOptions
from ebmt.formats.writing import whole_file
from ebmt.pipeline import documents
from ebmt.pipeline.engine import Engine
from ebmt.pipeline.suggestions import Suggestion, suggestions
from ebmt.pipeline.translating import Options, translate_tasks
from ebmt.text.language import Language, guess_language
from ebmt.training import evaluation, tuning
from ebmt.training.evaluation import Evaluation
from ebmt.training.tuning import Tuning


class Translator(OpenStore):
    """Translates with the examples of one store. It may be shared between threads.

    `store` is a path or a SQLAlchemy URL; without it, EBMT_DB or else the default store. A store that does
    not exist is created with the seed examples. `thorough` keeps the search as wide on a large store as on a
    small one, which is better and slower.
    """

    def __init__(self, store: Location | None = None, *, thorough: bool = False) -> None:
        super().__init__(store)
        self._engine = Engine(self._database, self._analyser, thorough)

    def translate(
        self,
        text: str,
        to: str | None = None,
        *,
        style: str | None = None,
        alternatives: int = 0,
        format: str = "text",
    ) -> Translation:
        """Translate into `en` or `ja`; without `to`, into the language that the text is not in.

        `style` is `polite` or `plain`, for Japanese. `alternatives` is how many other translations to list.
        `format` is `text`, `markdown`, `html`, `srt`, `po` or `xliff`.
        """
        return self._translate(
            [(text, read_text(text, "the text", format))], to, Options(style, alternatives), 1
        )[0]

    def translate_many(
        self,
        texts: Iterable[str],
        to: str | None = None,
        *,
        style: str | None = None,
        alternatives: int = 0,
        format: str = "text",
        workers: int | None = 1,
        cluster: str | None = None,
    ) -> list[Translation]:
        """Translate several texts, and return their results in order. Much faster than calling `translate` for each.

        More than one worker starts processes, so the calling script needs a `__main__` guard. With None, their
        number follows the amount of text. `cluster` is the address of a Dask scheduler, whose workers are used
        instead.
        """
        if isinstance(texts, str):
            raise InputError("translate_many takes several texts. For one, call translate.")
        checked_format(format)
        read = [(text, read_text(text, f"text {number}", format)) for number, text in enumerate(texts, 1)]
        return self._translate(read, to, Options(style, alternatives), workers, cluster)

    def translate_file(
        self,
        input: Location,
        output: Location | None = None,
        to: str | None = None,
        *,
        style: str | None = None,
        format: str | None = None,
        encoding: str | None = None,
        workers: int | None = 1,
        cluster: str | None = None,
    ) -> Translation:
        """Translate a document, in the format that its extension names, and write it to `output` as UTF-8.

        The output appears whole or not at all, and is never the input or the store.
        """
        path, format = Path(input), format or format_of(Path(input))
        text = file_text(path, format, encoding)
        if output is not None and Path(output).exists() and Path(output).samefile(path):
            raise FileError(output, "it is the input too, and is not overwritten; name another output")
        store = self._database.file
        if output is not None and store and Path(output).exists() and Path(output).samefile(store):
            raise FileError(output, "it is the store itself; name another file")
        read = [(text, read_document(text, str(path), format))]
        if output is None:
            return self._translate(read, to, Options(style), workers, cluster)[0]
        with whole_file(Path(output)) as file:  # first, so that a wrong path costs no waiting
            [result] = self._translate(read, to, Options(style), workers, cluster)
            file.write(result.text.encode(errors="replace"))
        return result

    def suggest_words(self, text: str) -> list[Suggestion]:
        """The unknown and doubtful terms of a text, commonest first, each with the engine's guess."""
        lines, found = [line for line in text.splitlines() if line.strip()], []
        for source in Language:
            if own := [line for line in lines if guess_language(line) is source]:
                with self._engine.decoder(source.other) as decoder:
                    found += suggestions(decoder, own)
        return sorted(found, key=lambda one: (-one.count, one.reason != "unknown"))

    def evaluate(self, path: Location, to: str, *, options: ReadOptions | None = None) -> Evaluation:
        """Translate one side of a file of pairs, and score the result against the other."""
        target = language_named(to)
        pairs = evaluation.directed(evaluation.reference_pairs(Path(path), options), target)
        results = self.translate_many([source for source, _ in pairs], to)
        return evaluation.evaluated(results, [reference for _, reference in pairs], target)

    def tune(self, path: Location, to: str, *, options: ReadOptions | None = None) -> Tuning:
        """Fit the store's weights for one direction to a file of pairs. They change only if they get better."""
        target = language_named(to)
        pairs = evaluation.directed(evaluation.reference_pairs(Path(path), options), target)
        return tuning.tune(self._database, self._engine, pairs, target)

    def reset_weights(self, to: str | None = None) -> None:
        """Undo `tune`, in one direction or in both."""
        for target in Language if to is None else [language_named(to)]:
            tuning.save_weights(self._database, target, None)

    def _translate(
        self,
        read: list[tuple[str, Document]],
        to: str | None,
        options: Options,
        workers: int | None,
        cluster: str | None = None,
    ) -> list[Translation]:
        if options.style not in (None, "polite", "plain"):
            raise InputError(f"The style must be 'polite' or 'plain', not {options.style!r}.")
        if options.alternatives < 0:
            raise InputError("The number of alternatives cannot be negative.")
        target = None if to is None else language_named(to)
        tasks = [task for _, document in read for task in documents.tasks_of(document, target)]
        results = iter(translate_tasks(self._engine, self._database.url, tasks, options, workers, cluster))
        return [
            documents.assembled(text, document, [next(results) for _ in document.passages])
            for text, document in read
        ]
