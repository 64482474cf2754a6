"""The senses that words have in a field: in computing, `library` is ライブラリ and not 図書館."""

from collections import defaultdict

from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.text.language import Language
from ebmt.text.tables import read_table

COMPUTING = "computing"

_ROWS = read_table(__package__, "field_senses")
_FAMILIES = {Pos.NAME: Pos.NOUN, Pos.ADJECTIVAL_NOUN: Pos.ADJECTIVE}
_SENSES: dict[tuple[Language, str], list[tuple[str, Entry]]] = defaultdict(list)
CUES: dict[Language, dict[str, str]] = {
    language: {} for language in Language
}  # the field that each word shows


def _key(word: str) -> str:
    """サーバ and サーバー are one word, as are 保存 and 保存する."""
    return word.lower().removesuffix("する").removesuffix("ー")


for _row in _ROWS:
    for _source in Language:
        if _row["into"] != _source:
            _pos = Pos(_row["pos"])
            _pos = Pos.ADJECTIVE if _source is Language.JA and _pos is Pos.ADJECTIVAL_NOUN else _pos
            _SENSES[_source, _key(_row[_source])].append(
                (_row["field"], Entry(_row[_source.other], _pos, 1.0))
            )
        if _row["cue"]:
            CUES[_source][_key(_row[_source])] = _row["field"]


def field_of(word: str, language: Language) -> str | None:
    """The field that a word is a sign of."""
    return CUES[language].get(_key(word))


def field_entries(word: str, pos: Pos | None, language: Language, fields: tuple[str, ...]) -> list[Entry]:
    """The word's translation in the first of these fields that has one. With no `pos`, any will do."""
    senses = _SENSES.get((language, _key(word)), ())
    for field in fields if senses else ():
        for own, entry in senses:
            if own == field and (
                pos is None or _FAMILIES.get(entry.pos, entry.pos) is _FAMILIES.get(pos, pos)
            ):
                return [entry]
    return []
