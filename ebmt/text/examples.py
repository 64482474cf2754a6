"""The two sides of an example as the analysers are given them."""

from ebmt.text.emphasised_names import IsName
from ebmt.text.layout import after_list_mark
from ebmt.text.normalisation import Normalised, normalise


def example_texts(ja: str, en: str) -> tuple[Normalised, Normalised]:
    """Each side normalised, without the list mark that opens it. That is layout, and never part of a word.

    An emphasised word that both sides have is a name, and is set aside.
    """

    def is_name(word: str) -> bool:
        return f"*{word}*" in ja and f"*{word}*" in en

    return _body(ja, is_name), _body(en, is_name)


def _body(text: str, is_name: IsName) -> Normalised:
    start = after_list_mark(text)
    body = normalise(text[start:], is_name)
    if not start or not body.text:
        return normalise(text) if start else body
    return Normalised(
        body.text, tuple((first + start, last + start) for first, last in body.origins), body.protected
    )
