"""Form: Japanese words attach as the grammar allows, and an English sentence has a subject and a verb that agree.

`data/sequences.tsv` states which word may stand beside which, by word class and inflected form.
"""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ebmt.model.constraints.statement import Statement
from ebmt.model.constraints.word_classes import EDGE, english_classes, japanese_classes
from ebmt.text.language import Language
from ebmt.text.tables import read_rows

_STATEMENT_END = re.compile(r"(?:ます|ません|です|でした|ました|[るたいだうくすむ])。$")
_SIMPLE_SUBJECT = re.compile(
    r"(?:The|This|These|That|Those|My|Your|Our|His|Her|Their|All) (?:[a-z]+ ){0,2}?([a-z]+) (is|was|has|does|are|were) "
)


class _Sequence(NamedTuple):
    first: re.Pattern[str]
    second: re.Pattern[str]
    is_required: str  # which of the two the other needs beside it; empty if the two may not meet
    rule: str


_SEQUENCES = {
    language: [
        _Sequence(
            row.parsed("first", re.compile), row.parsed("second", re.compile), row["needs"], row["rule"]
        )
        for row in read_rows(__package__, "sequences")
        if row["language"] == language
    ]
    for language in Language
}


def illegal_form(source: Statement, target: Statement) -> str | None:
    if target.language is Language.JA:
        classes = [EDGE, *map(japanese_classes, target.tokens), EDGE]
    else:
        classes = [EDGE, *english_classes(target.words), EDGE]
    space = " " * (target.language is Language.EN)
    for first, second in pairwise(classes):
        if rule := _broken_rule(target.language, first, second):
            words = space.join(word.partition(" ")[0] for word in (first, second)).strip()
            if words not in source.text:
                return f"{words}: {rule}"
    return _incomplete_sentence(source, target, classes[1:-1]) if space else None


@lru_cache(maxsize=100_000)
def _broken_rule(language: Language, first: str, second: str) -> str | None:
    for sequence in _SEQUENCES[language]:
        fits = sequence.first.search(first) is not None, sequence.second.search(second) is not None
        if fits == (sequence.is_required != "first", sequence.is_required != "second"):
            return sequence.rule
    return None


def _incomplete_sentence(source: Statement, target: Statement, classes: list[str]) -> str | None:
    if subject := _SIMPLE_SUBJECT.match(target.text):
        between = english_classes(subject[0].split()[1:-1])
        is_simple = all(" open" in word for word in between) and not any(
            " gerund" in word for word in between
        )
        wrong = " only-singular" if subject[2] in ("are", "were") else " only-plural"
        if is_simple and wrong in between[-1]:
            return f"{subject[1]} {subject[2]}: the verb does not agree with its subject"
    is_sentence = _STATEMENT_END.search(source.text) and re.search("[はが]", source.text)
    if not is_sentence or not target.text.endswith(".") or len(classes) < 4:
        return None
    if not any(" finite" in word for word in classes):
        return "the sentence has no finite verb"
    if re.fullmatch(r"(?:Is|Are|Was|Were|Am|Has) [^?]*", target.text):
        return "the sentence has no subject"
    return None
