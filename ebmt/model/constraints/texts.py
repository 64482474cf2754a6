"""The checks on two texts as people write them, with their markup and placeholders."""

import re
from collections.abc import Sequence

from ebmt.model.constraints.checks import Violation, violations, with_originals
from ebmt.model.constraints.statement import RequiredTerm, Statement
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised, normalise
from ebmt.text.passages import markup_in
from ebmt.text.protection import FIRST_MASK_TOKEN, PLACEHOLDER, mask_token

_PLACEHOLDER = re.compile(PLACEHOLDER, re.VERBOSE | re.ASCII)
_QUOTES = "\"'`“”‘’«»"


def text_violations(
    source: str, target: str, language: Language, terms: Sequence[RequiredTerm] = ()
) -> list[Violation]:
    """The checks that `target` fails as a translation of `source`, which is in `language`."""
    ours, theirs = normalise(source), normalise(target)
    found = _changed_markup(source, target) or _lost_span(ours, target)
    spans = list(dict.fromkeys([*ours.protected, *theirs.protected]))
    pair = (
        Statement(language, _masked(ours, spans), terms=terms),
        Statement(language.other, _masked(theirs, spans)),
    )
    others = (one for one in violations(*pair) if one.code != "placeholder")
    return [*found, *with_originals(others, spans)]


def _masked(text: Normalised, spans: list[str]) -> str:
    masks = (mask_token(spans.index(span)) for span in text.protected)
    return text.text.translate(dict(enumerate(masks, FIRST_MASK_TOKEN)))


def _changed_markup(source: str, target: str) -> list[Violation]:
    (ours, our_pairs), (theirs, their_pairs) = markup_in(source), markup_in(target)
    for changed, fault in ((ours - theirs, "missing"), (theirs - ours, "added")):
        if changed:
            return [Violation("placeholder", f"{next(iter(changed))} is {fault}")]
    return (
        [] if our_pairs == their_pairs else [Violation("placeholder", "a pair of marks is missing or added")]
    )


def _lost_span(source: Normalised, target: str) -> list[Violation]:
    """An address, a path or code. Its quotation marks may change."""
    for span in source.protected:
        if not _PLACEHOLDER.search(span) and span.strip(_QUOTES) not in target and span[0] != "&":
            return [Violation("placeholder", f"{span} is missing")]
    return []
