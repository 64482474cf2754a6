"""The links that complete an alignment, and a view of all links"""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
COLUMNS = ("added_links", "overruled_links")

# A link is `3-4` or `3-4-literal`. Tokens are kept one to a line, with tabs between their fields. The first
# field is the text, and for a mask token (U+E000 to U+F8FF) the tenth is what it stands for.
ALL_LINKS = "trim(a.links || ' ' || a.added_links)"


def sqlite_parts() -> dict[str, str]:
    """SQLite cannot split text, so links and tokens are rewritten as JSON arrays of arrays."""

    def position(index: int) -> str:
        return f"json_extract(l.value, '$[{index}]')"

    def word(tokens: str, index: int) -> str:
        quoted = f"json_quote(replace({tokens}, char(10, 10), char(10)))"
        # Escaped backslashes go first, or the text `\n` would be taken for the end of a line.
        array = rf"""replace(replace(replace({quoted}, '\\', '\u005c'), '\t', '","'), '\n', '"],["')"""
        token = f"json_each('[[' || {array} || ']]', '$[' || {position(index)} || ']')"
        return f"""(
            SELECT value FROM {token} WHERE key = 9 OR (key = 0 AND unicode(value) NOT BETWEEN 57344 AND 63743)
            LIMIT 1)"""

    return {
        "links": f"""json_each('[["' || replace(replace({ALL_LINKS}, '-', '","'), ' ', '"],["') || '"]]') AS l""",
        "ja_position": position(0),
        "en_position": position(1),
        "kind": position(2),
        "ja_word": word("t.ja_tokens", 0),
        "en_word": word("t.en_tokens", 1),
    }


def postgresql_parts() -> dict[str, str]:
    def position(index: int) -> str:
        return f"split_part(l.value, '-', {index + 1})"

    def word(tokens: str, index: int) -> str:
        lines = f"replace({tokens}, chr(10) || chr(10), chr(10))"
        token = f"split_part({lines}, chr(10), CAST({position(index)} AS integer) + 1)"
        # Compared as text, since `chr` and `ascii` know no code points in a SQL_ASCII database.
        is_mask = f"split_part({token}, chr(9), 1) BETWEEN '\ue000' AND '\uf8ff'"
        return f"split_part({token}, chr(9), CASE WHEN {is_mask} THEN 10 ELSE 1 END)"

    return {
        "links": f"unnest(string_to_array({ALL_LINKS}, ' ')) AS l (value)",
        "ja_position": position(0),
        "en_position": position(1),
        "kind": f"nullif({position(2)}, '')",
        "ja_word": word("t.ja_tokens", 0),
        "en_word": word("t.en_tokens", 1),
    }


VIEW = """
    CREATE VIEW example_links AS
    SELECT e.id AS example_id, e.ja, e.en,
           CAST({ja_position} AS integer) AS ja_position, CAST({en_position} AS integer) AS en_position,
           {ja_word} AS ja_word, {en_word} AS en_word,
           coalesce({kind}, CASE
               WHEN ' ' || a.overruled_links || ' ' LIKE '% ' || {ja_position} || '-' || {en_position} || ' %'
               THEN 'overruled' ELSE 'aligner' END) AS kind
    FROM alignments AS a
    JOIN examples AS e ON e.id = a.example_id
    JOIN analyses AS t ON t.example_id = a.example_id
    CROSS JOIN {links}
    WHERE a.links <> '' OR a.added_links <> ''"""


def upgrade() -> None:
    """The new columns stay empty until ebmt opens the store, and finds no `links_completed_through` setting."""
    for name in COLUMNS:
        op.add_column("alignments", sa.Column(name, TEXT, nullable=False, server_default=""))
    parts = sqlite_parts() if op.get_bind().dialect.name == "sqlite" else postgresql_parts()
    op.execute(VIEW.format(**parts))


def downgrade() -> None:
    op.execute("DROP VIEW example_links")
    for name in COLUMNS:
        op.execute(f"ALTER TABLE alignments DROP COLUMN {name}")
    op.execute("DELETE FROM settings WHERE name = 'links_completed_through'")
