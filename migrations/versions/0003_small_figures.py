"""Keys that tell 10³ from 103"""

import re
import unicodedata
from hashlib import blake2b

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

# A copy of the key's definition at this revision, so that a later change of it does not change this migration.
SMALL_FIGURES = re.compile("([⁰¹²³⁴-⁻₀-₉¼-¾⅐-⅞①-⒛⓪-⓿❶-➓㉑-㉟㊱-㊿])")
SQUARED = re.compile("[㍸㍹㎟-㎦㎨㎯]")
INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\u200b\ufeff\ud800-\udfff]")
QUOTES = str.maketrans("‘’“”", "''\"\"")
EXAMPLES = sa.table("examples", *map(sa.column, ("id", "ja", "en", "ja_key", "en_key")))


def key(text: str) -> int:
    text = SQUARED.sub(
        lambda unit: unicodedata.normalize("NFKC", unit[0]).translate({50: "²", 51: "³"}), text
    )
    pieces = SMALL_FIGURES.split(text)
    pieces[::2] = [unicodedata.normalize("NFKC", piece) for piece in pieces[::2]]
    folded = "".join(INVISIBLE.sub("", "".join(pieces)).translate(QUOTES).split())
    return int.from_bytes(blake2b(folded.encode(), digest_size=8).digest()) >> 1


def upgrade() -> None:
    """The new keys tell more texts apart than the old, so no two pairs come to have the same."""
    connection = op.get_bind()
    rows = connection.execute(sa.select(EXAMPLES.c.id, EXAMPLES.c.ja, EXAMPLES.c.en))
    changed = [
        row for row in rows if SMALL_FIGURES.search(row.ja + row.en) or SQUARED.search(row.ja + row.en)
    ]
    for number, ja, en in changed:
        update = sa.update(EXAMPLES).where(EXAMPLES.c.id == number)
        connection.execute(update.values(ja_key=key(ja), en_key=key(en)))


def downgrade() -> None:
    """The new keys stay, since two examples may now differ only where the old keys would not."""
