"""The user's terms as the aligner takes them."""

from collections.abc import Iterable, Sequence

from sqlalchemy import Connection

from ebmt.alignment.links.user_words import UserWords
from ebmt.analysis.tokens import Token
from ebmt.lexicon.terms import Term, dictionary_form
from ebmt.store.terms import all_terms, glossary_of
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise


def all_user_words(connection: Connection) -> UserWords:
    return _user_words(all_terms(connection))


def user_words_in(connection: Connection, japanese: Sequence[Token]) -> UserWords:
    """The terms in one Japanese text, at a cost that does not depend on the number of terms."""
    glossary = glossary_of(connection)
    matches = glossary.find(japanese, Language.JA) if glossary else ()
    return _user_words(term for match in matches for term in match.terms)


def _user_words(terms: Iterable[Term]) -> UserWords:
    found: dict[str, list[str]] = {}
    for term in terms:
        ja, en = (normalise(dictionary_form(term, side)).text for side in (Language.JA, Language.EN))
        found.setdefault(ja.replace(" ", ""), []).append(en)
    return found
