"""Translates an English compound with hyphens by its parts: password-based → パスワードベース."""

from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.bilingual.fields import COMPUTING, field_entries
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.rules.affixes.built_words import LONGEST_WORD, Built
from ebmt.text.language import Language
from ebmt.text.numerals import numeral_value
from ebmt.text.tables import read_table

_ROWS = {row["part"]: row for row in read_table(__package__, "hyphenated")}
_LINKING = frozenset({"of", "to", "in", "and", "the", "a", "on", "by", "for"})
_POS = {"NN": Pos.NOUN, "JJ": Pos.ADJECTIVE, "VB": Pos.VERB}


def hyphenated(word: str, pos: Pos, is_listed: bool) -> list[Built]:
    """With `is_listed`, only a compound whose first or last part is in the table. A name or a code in it stays."""
    parts = word.split("-")
    if len(parts) < 2 or not all(parts) or len(word) > LONGEST_WORD:
        return []
    row, rest = _ROWS.get(f"-{parts[-1].lower()}"), parts[:-1]
    if row is None:
        row, rest = _ROWS.get(f"{parts[0].lower()}-"), parts[1:]
    if row is None and (is_listed or (pos is Pos.NAME and not parts[-1].islower())):
        return []
    words = [_part(part) for part in (rest if row else parts) if part.lower() not in _LINKING]
    if not words or None in words:
        return []
    text = "".join(filter(None, words))
    if row is None:
        is_verb = pos is Pos.VERB
        return [Built(text + "する" * is_verb, pos if is_verb else Pos.NOUN, 0.3, "by its parts")]
    return [
        Built(row["japanese"].format(text), Pos(row["gives"]), 0.9, f"{row['part']}, as in {row['example']}")
    ]


def _part(word: str) -> str | None:
    """The Japanese for one part, as a noun where there is one, since only nouns join without particles."""
    from ebmt.analysis.english.parser.lexicon import look_up  # importing spaCy takes a second

    entry = look_up(word.lower())
    if (value := numeral_value(word)) is not None:
        return f"{value:f}"
    if not word[1:].islower() or (word.istitle() and not entry.lemmas):
        return word
    lemmas = [(_POS[tag[:2]], lemma) for tag, lemma in entry.lemmas.items() if tag[:2] in _POS]
    lemmas.sort(key=lambda found: found[0] is not _POS.get(entry.usual[:2]))
    senses = [one for pos, lemma in lemmas for one in field_entries(lemma, pos, Language.EN, (COMPUTING,))]
    found = senses + [
        one for pos, lemma in lemmas or [(Pos.NOUN, word)] for one in dictionary.to_japanese(lemma, pos)[:3]
    ]
    joining = (
        one.text.removesuffix("する") for one in found if one.pos is not Pos.VERB or one.text.endswith("する")
    )
    return next(joining, found[0].text if found else None)
