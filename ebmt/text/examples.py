"""The two sides of an example as the analysers are given them."""

from ebmt.text.layout import after_list_mark
from ebmt.text.normalisation import Normalised, normalise


def example_texts(ja: str, en: str) -> tuple[Normalised, Normalised]:
    """Each side normalised, without the list mark that opens it. That is layout, and never part of a word."""
    return _body(ja), _body(en)


def _body(text: str) -> Normalised:
    start = after_list_mark(text)
    body = normalise(text[start:])
    if not start or not body.text:
        return normalise(text) if start else body
    return Normalised(
        body.text, tuple((first + start, last + start) for first, last in body.origins), body.protected
    )
