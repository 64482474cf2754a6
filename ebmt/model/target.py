"""The target side of a template or a rule: words and slots, each in a zone of its clause or noun phrase.

Zones let a template leave out some of a head's dependents. What it lacks is translated on its own, and
the pieces are put in zone order.
"""

import re
from enum import IntEnum, StrEnum
from functools import lru_cache
from typing import NamedTuple


class Zone(IntEnum):
    """In an English clause; in an English noun phrase; in a Japanese clause."""

    FRONT = 0  # if it rains; cats and; 雨なら
    QUESTION = 1  # where
    SUBJECT = 2  # he; my; 彼は
    EARLY = 3  # -; three; 昨日
    MIDDLE = 4  # often; red; 駅で
    LATE = 5  # -; tennis; 本を
    CLOSE = 6  # -; -; 速く
    HEAD = 7
    NEAR = 8  # (gave) me
    OBJECT = 9  # a book; of the book
    OBLIQUE = 10  # to school; in Kyoto
    TIME = 11  # yesterday
    CLAUSE = 12  # that he came
    BACK = 13  # because it rained; who came


class Part(StrEnum):
    """A run of zones, as a clause's shell places it around the auxiliaries."""

    FRONT = "front"
    QUESTION = "question"
    SUBJECT = "subject"
    BEFORE = "before"
    HEAD = "head"
    AFTER = "after"
    BACK = "back"


PART_OF_ZONE = (
    *(Part.FRONT, Part.QUESTION, Part.SUBJECT),
    *[Part.BEFORE] * 4,
    Part.HEAD,
    *[Part.AFTER] * 5,
    Part.BACK,
)


class Kind(StrEnum):
    WORD = "word"
    HEAD = "head"  # the word that inflects
    SLOT = "slot"  # text is the slot's number; 0 is the head word of the source
    PART = "part"
    AGREEING = "agreeing"  # an English verb that agrees with the subject
    OWN = "own"  # an English pronoun for whoever the Japanese leaves unsaid


class WordClass(StrEnum):
    """How a head inflects, and so which shells fit it."""

    VERB = "verb"
    BE = "be"  # an English clause with a copula and no head word
    ADJECTIVE = "adjective"  # English: also a passive participle
    NOUN = "noun"
    PLURAL = "plural"
    NAME = "name"  # takes no article: names, pronouns, numbers
    GODAN = "godan"
    ICHIDAN = "ichidan"
    SURU = "suru"
    KURU = "kuru"
    ADJECTIVAL = "adjectival"
    COPULA = "copula"
    OTHER = "other"

    @property
    def family(self) -> "WordClass":
        """All Japanese verbs take the same auxiliaries."""
        return WordClass.VERB if self in ("godan", "ichidan", "suru", "kuru") else self


class Item(NamedTuple):
    zone: Zone
    kind: Kind
    text: str
    form: str = ""  # the inflection that is asked for, or a clause slot's ending


class Ending(NamedTuple):
    """How a clause is tied to its parent: `because|finite|`, `to|base|`, `|euphonic|たら`."""

    before: str = ""
    form: str = ""
    after: str = ""

    def __str__(self) -> str:
        return "|".join(self).replace(" ", "_") if any(self) else ""

    @staticmethod
    def parse(text: str) -> "Ending":
        return Ending(*text.replace("_", " ").split("|")) if text else Ending()


class Target(NamedTuple):
    items: tuple[Item, ...]
    word_class: WordClass = WordClass.OTHER
    agreement: str = ""  # of a noun phrase, or of a clause's own subject: first, third or plural
    ending: str = ""
    subject: str = ""  # what a shell needs of its clause: none, some or question
    style: str = ""  # of a Japanese sentence: polite or plain
    drops: str = ""  # how many of the source's content words nothing in it translates
    shifts: str = ""  # the clause's features that the example's translator changed: type, modality ...

    def __str__(self) -> str:
        """The notation of the store and of the rule tables: `class=verb @head *play @object (1)`."""
        pieces = [
            f"{name}={value}"
            for name, value in zip(_SETTINGS, self[1:], strict=True)
            if value and value is not WordClass.OTHER
        ]
        zone = Zone.HEAD
        for item in self.items:
            if item.zone is not zone:
                zone = item.zone
                pieces.append(_ZONE_MARKS[zone])
            pieces.append(_write_item(item))
        return " ".join(pieces)


_SETTINGS = ("class", "agrees", "ending", "subject", "style", "drops", "shifts")
_ZONE_MARKS = {zone: f"@{zone.name.lower()}" for zone in Zone}
_ZONES = {mark: zone for zone, mark in _ZONE_MARKS.items()}
_BRACKETS = {Kind.SLOT: "()", Kind.PART: "<>", Kind.AGREEING: "{}", Kind.OWN: "[]"}
_KINDS = {brackets[0]: kind for kind, brackets in _BRACKETS.items()}
_NEEDS_ESCAPE = re.compile(r"[@*(<{\[\\].|\w+=")


def _write_item(item: Item) -> str:
    if item.kind is Kind.WORD:
        return "\\" + item.text if _NEEDS_ESCAPE.match(item.text) else item.text
    if item.kind is Kind.HEAD:
        return "*" + item.text
    opening, closing = _BRACKETS[item.kind][0], _BRACKETS[item.kind][1]
    return f"{opening}{item.text}:{item.form}{closing}" if item.form else f"{opening}{item.text}{closing}"


@lru_cache(maxsize=100_000)
def read_target(text: str) -> Target:
    settings = dict.fromkeys(_SETTINGS, "")
    items: list[Item] = []
    zone = Zone.HEAD
    for piece in text.split():
        first = piece[0]
        if not _NEEDS_ESCAPE.match(piece):
            items.append(Item(zone, Kind.WORD, piece))
        elif first == "@":
            zone = _ZONES[piece]
        elif first in "\\*":
            items.append(Item(zone, Kind.HEAD if first == "*" else Kind.WORD, piece[1:]))
        elif first in _KINDS:
            name, _, form = piece[1:-1].partition(":")
            items.append(Item(zone, _KINDS[first], name, form))
        else:
            name, _, value = piece.partition("=")
            settings[name] = value
    word_class, *others = settings.values()
    return Target(tuple(items), WordClass(word_class or "other"), *others)
