"""What a store remembers about itself."""

import secrets
from dataclasses import dataclass, fields

from sqlalchemy import Connection, delete, insert, select

from ebmt.store.tables import settings


@dataclass(frozen=True, slots=True)
class Settings:
    """The rows of the `settings` table. A row that is missing has the default given here."""

    english_model: str = ""  # a spaCy pipeline; empty for the built-in analyser
    # A record for people and for later releases. Nothing acts on it, since no command parses the pairs again.
    japanese_analyser: str = ""
    derivation_version: str = ""
    revision: str = ""  # changes with every write, so that readers drop what they have cached
    statistics: str = ""  # names the indexes compiled from the examples up to `statistics_through`
    statistics_through: str = "0"
    # The newest example whose links were completed with the corpus's statistics. Empty if the store still lacks
    # all added links, as one of format 0001 does.
    links_completed_through: str = ""
    words_learned_from: str = "0"  # the number of examples behind `word_translations`
    highest_id: str = "0"  # as of the last removal, so that no example's id is given twice
    weights_en: str = ""  # as JSON, for translating into that language; empty for the defaults
    weights_ja: str = ""


_SELECT = select(settings.c.name, settings.c.value)
_NAMES = frozenset(field.name for field in fields(Settings))


def read_settings(connection: Connection) -> Settings:
    return Settings(**{name: value for name, value in connection.execute(_SELECT) if name in _NAMES})


def write_settings(connection: Connection, **values: str) -> None:
    """Store these values and a new `revision`. Every transaction that changes the store must call this."""
    values["revision"] = new_token()
    connection.execute(delete(settings).where(settings.c.name.in_(values)))
    connection.execute(insert(settings), [{"name": name, "value": value} for name, value in values.items()])


def new_token() -> str:
    """A new name for a state of the store. It is random, since two copies of one store may grow apart."""
    return secrets.token_hex(8)
