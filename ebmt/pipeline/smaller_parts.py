"""The last resort for a sentence whose every translation fails a check: its clauses are translated one at a time."""

from collections.abc import Callable

from ebmt.analysis.tree import Role
from ebmt.decoding.decoder import Retrieved
from ebmt.decoding.explain.results import Translation
from ebmt.model.constraints.texts import text_violations
from ebmt.pipeline.offsets import steps_within
from ebmt.text.arguments import all_numbered
from ebmt.text.language import Language

_MOST_CONFIDENCE = 0.35
_COMMAS = "、,，"


def in_smaller_parts(
    result: Translation, sentence: Retrieved, decode: Callable[[str], Translation]
) -> Translation:
    """The result itself, unless its opening clause and the rest, translated apart, fail no check."""
    source, language = result.source, sentence.tree.language
    cut = _end_of_first_clause(sentence)
    if cut is None or all_numbered(source) != source:  # each part would number its arguments from 1
        return result
    first, rest = parts = decode(source[:cut].rstrip(_COMMAS)), decode(source[cut:].strip())
    if language is Language.EN:
        text = f"{first.text.rstrip('。、')}、{rest.text}"
    else:
        is_name = (
            rest.text.startswith(("I ", "I'")) or not rest.text.split()[0].istitle() or _opens_with_name(rest)
        )
        text = f"{first.text.rstrip('.,')}, {rest.text if is_name else rest.text[0].lower() + rest.text[1:]}"
        text = text[0].upper() + text[1:] if rest.text[0].isupper() else text
    if first.warnings or rest.warnings or text_violations(source, text, language):
        return result
    confidence = min(first.confidence, rest.confidence, _MOST_CONFIDENCE)
    steps = list(steps_within(source, text, parts))
    return Translation(source, text, result.to, confidence, first.unknown + rest.unknown, steps)


def _end_of_first_clause(sentence: Retrieved) -> int | None:
    """The offset after the comma that closes a clause which opens the sentence, and depends on its main verb."""
    tree = sentence.tree
    for clause in tree.root.children:
        tokens = clause.all_tokens()
        if (
            clause.is_predicate
            and clause.role in (Role.ADVERBIAL, Role.CONJUNCT)
            and tokens == [*range(len(tokens))]
        ):
            last = tree.tokens[tokens[-1]]
            return sentence.text.original_span(last.start, last.end)[1] if last.text in _COMMAS else None
    return None


def _opens_with_name(result: Translation) -> bool:
    """Whether some step wrote the first word with its capital."""
    word = result.text.split()[0]
    return any(step.target.startswith(word) for step in result.steps)
