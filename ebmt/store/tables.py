"""The tables as the newest migration leaves them. Only Alembic creates them."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    Float,
    ForeignKey,
    Index,
    Integer,
    MetaData,
    SmallInteger,
    Table,
    Text,
    text,
)

metadata = MetaData()

# In SQLite only INTEGER makes a primary key the row id, and it holds 64 bits anyway.
Key = BigInteger().with_variant(Integer, "sqlite")
# Compared byte by byte, as SQLite does, whatever the server's locale.
PlainText = Text().with_variant(Text(collation="C"), "postgresql")

# Written out, since a database uses a partial index only for a query that repeats its condition.
IS_PENDING = text("status = 'pending'")


def _example_id() -> Column[int]:
    return Column("example_id", Integer, ForeignKey("examples.id"), primary_key=True)


settings = Table(
    "settings",
    metadata,
    Column("name", PlainText, primary_key=True),
    Column("value", PlainText, nullable=False),
)

examples = Table(
    "examples",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),  # given by `insert_examples`
    Column("ja", PlainText, nullable=False),
    Column("en", PlainText, nullable=False),
    Column("origin", PlainText, nullable=False),
    Column("status", PlainText, nullable=False),
    Column("source", PlainText),
    # Rises each time the user adds or approves a pair: the highest wins.
    Column("precedence", Integer),
    # Hashes of the two sides without their white space.
    Column("ja_key", BigInteger, nullable=False),
    Column("en_key", BigInteger, nullable=False),
    CheckConstraint("origin IN ('seed', 'user', 'import', 'rule', 'combination')", name="known_origin"),
    CheckConstraint("status IN ('approved', 'pending')", name="known_status"),
    Index("examples_by_ja", "ja_key", "en_key", unique=True),
    Index("examples_by_en", "en_key"),
    Index("examples_by_precedence", "precedence"),
    Index("pending_examples", "id", sqlite_where=IS_PENDING, postgresql_where=IS_PENDING),
    sqlite_autoincrement=True,
)

# The steps of the translation that a stored-back example came from.
derivation_steps = Table(
    "derivation_steps",
    metadata,
    _example_id(),
    Column("position", Integer, primary_key=True),
    Column("ja", PlainText, nullable=False),
    Column("en", PlainText, nullable=False),
    Column("made_by", PlainText, nullable=False),
    Column("rule", PlainText),
    Column("template", PlainText),
    Column("from_example_id", Integer),  # no foreign key: the record outlives that example
)

analyses = Table(
    "analyses",
    metadata,
    _example_id(),
    Column("ja_tokens", PlainText, nullable=False),
    Column("en_tokens", PlainText, nullable=False),
)

# An example with no row here has been parsed and not yet aligned. `ebmt.store.links` explains the links.
alignments = Table(
    "alignments",
    metadata,
    _example_id(),
    Column("quality", Float, nullable=False),
    Column("links", PlainText, nullable=False),
    Column("added_links", PlainText, nullable=False, server_default=""),
    Column("overruled_links", PlainText, nullable=False, server_default=""),
)

phrase_pairs = Table(
    "phrase_pairs",
    metadata,
    _example_id(),
    Column("position", SmallInteger, primary_key=True),
    Column("ja", PlainText, nullable=False),
    Column("en", PlainText, nullable=False),
    Column("kind", PlainText, nullable=False),
    sqlite_with_rowid=False,
)

keywords = Table(
    "keywords",
    metadata,
    Column("language", PlainText, primary_key=True),
    Column("lemma", PlainText, primary_key=True),
    Column("example_id", Integer, primary_key=True),
    sqlite_with_rowid=False,
)

templates = Table(
    "templates",
    metadata,
    Column("id", Key, primary_key=True, autoincrement=False),  # the hash that the template is looked up by
    Column("language", PlainText, nullable=False),
    Column("grade", PlainText, nullable=False),
    Column("pattern", PlainText, nullable=False),
    Column("uses", Integer, nullable=False),
)

template_targets = Table(
    "template_targets",
    metadata,
    Column("template_id", BigInteger, primary_key=True),
    Column("target_key", Integer, primary_key=True),
    Column("target", PlainText, nullable=False),
    Column("uses", Integer, nullable=False),
    Column("user_uses", Integer, nullable=False),
    Column("seed_uses", Integer, nullable=False),
    Column("forward", SmallInteger, nullable=False),
    Column("backward", SmallInteger, nullable=False),
    Column("loose", SmallInteger, nullable=False),
    Column("quality", SmallInteger, nullable=False),
    Index(
        "common_targets",
        "template_id",
        "uses",
        sqlite_where=text("uses > 1"),
        postgresql_where=text("uses > 1"),
    ),
    sqlite_with_rowid=False,
)

template_links = Table(
    "template_links",
    metadata,
    Column("example_id", Integer, primary_key=True),
    Column("position", SmallInteger, primary_key=True),
    Column("template_id", BigInteger, nullable=False),
    Column("target_key", Integer, nullable=False),
    # The keyword's thesaurus class, then a hash of it: near values are near in meaning.
    Column("neighbourhood", Integer, nullable=False),
    Column("keyword", PlainText, nullable=False),
    Column("context", PlainText, nullable=False),
    Index("links_by_template", "template_id", "neighbourhood", "example_id", "position"),
    sqlite_with_rowid=False,
)

word_translations = Table(
    "word_translations",
    metadata,
    Column("ja", PlainText, primary_key=True),
    Column("en", PlainText, primary_key=True),
    Column("en_given_ja", Float, nullable=False),
    Column("ja_given_en", Float, nullable=False),
    sqlite_with_rowid=False,
)

words = Table(
    "words",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),  # the highest is the newest
    Column("ja", PlainText, nullable=False),
    Column("en", PlainText, nullable=False),
    Column("proper", Boolean, nullable=False),
    Column("kind", PlainText),
    Column("pos", PlainText, nullable=False),
    Column("head", PlainText, nullable=False),
    # The beginning of each side as it is sought in a text, and a hash of the two sides.
    Column("ja_key", PlainText, nullable=False),
    Column("en_key", PlainText, nullable=False),
    Column("pair_key", BigInteger, nullable=False),
    Index("words_by_ja", "ja_key"),
    Index("words_by_en", "en_key"),
    Index("words_by_pair", "pair_key", unique=True),
)

word_senses = Table(
    "word_senses",
    metadata,
    Column("word_id", Integer, ForeignKey("words.id"), primary_key=True),
    Column("position", SmallInteger, primary_key=True),
    Column("synset", PlainText, nullable=False),
    sqlite_with_rowid=False,
)
