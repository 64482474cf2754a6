"""What only a server can do to a store: go away, ask for a password, and differ from SQLite."""

import logging
import pickle
import random
import socket
import string
import sys
import traceback
from contextlib import closing

import pytest
from postgres_server import PASSWORD, name_in
from stores import PAIRS, THINGS, VERBS, contents, write_pairs

from ebmt import InputError, StoreError, Translator
from ebmt.corpus.ingest import deriving, importing
from ebmt.store import bulk, derivations, lookup, postgresql, probes
from ebmt.store.addresses import store_name, store_url
from ebmt.store.database import Database

SECRET = "hunter2"


def refusal(location):
    """With all that a traceback or a debugger would show of its causes."""
    with pytest.raises(StoreError) as caught:
        Translator(location)
    shown, error = "".join(traceback.format_exception(caught.value)), caught.value
    while error:
        shown, error = shown + repr(error), error.__cause__ or error.__context__
    return shown


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg", "postgresql+psycopg2"])
def test_any_spelling_of_the_url(empty_url, scheme):
    with Translator(empty_url.replace("postgresql", scheme)) as translator:
        assert translator.count_examples() == 0


def test_without_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(StoreError, match=r"pip install .*\[postgres\]"):
        Database(store_url("postgresql://127.0.0.1/examples"))


def test_an_empty_database_is_seeded_as_a_file_is(run, blank_url, seeded):
    outcome = run(f"add 猫と犬と鳥 'cats, dogs and birds' --db {blank_url}")
    assert outcome.status == 0
    assert f"Created the store {blank_url.replace(f':{PASSWORD}', '')}, with the seed" in outcome.err
    with Translator(blank_url) as translator:
        assert translator.remove_examples([seeded.count_examples() + 1]) == 1
        for text in ("That is not Tom.", "京都の工場を見ました。"):
            assert translator.translate(text) == seeded.translate(text)


def test_the_database_of_another_program_is_untouched(postgres, blank_url):
    postgres.execute("CREATE TABLE examples (id integer)", blank_url)
    assert "not an ebmt store" in refusal(blank_url)
    assert postgres.execute("SELECT count(*) FROM pg_stat_user_tables", blank_url) == [(1,)]


def test_a_schema_of_its_own_beside_another_program(postgres, blank_url):
    postgres.execute("CREATE TABLE examples (id integer); CREATE SCHEMA memory", blank_url)
    with Translator.create(f"{blank_url}?options=-csearch_path%3Dmemory", empty=True) as translator:
        translator.add_example("猫", "cat")
        assert translator.sql("SELECT ja FROM examples").rows == [("猫",)]


def test_a_store_of_a_newer_release_is_refused(postgres, empty_url):
    postgres.execute("UPDATE alembic_version SET version_num = '9999'", empty_url)
    assert "newer release" in refusal(empty_url)


def test_encodings(postgres):
    with postgres.database("ENCODING LATIN1 TEMPLATE template0") as url:
        assert "createdb --encoding UTF8" in refusal(url)
    with (
        postgres.database("ENCODING SQL_ASCII TEMPLATE template0") as url,
        Translator.create(url, empty=True) as translator,
    ):
        translator.add_example("猫", "cat")
        assert translator.translate("cat").text == "猫"
        assert translator.sql("SELECT ja FROM examples").rows == [("猫",)]


def test_a_role_that_may_only_read(postgres, empty_url):
    with Translator(empty_url) as owner:
        owner.add_example("猫", "cat")
    postgres.execute(
        f"CREATE ROLE reader LOGIN PASSWORD '{SECRET}'; GRANT SELECT ON ALL TABLES IN SCHEMA public TO reader",
        empty_url,
    )
    with Translator(postgres.url(name_in(empty_url), "reader", SECRET)) as reader:
        assert reader.translate("cat").text == "猫"
        with pytest.raises(StoreError, match="permission denied"):
            reader.add_example("犬", "dog")


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("postgresql://ebmt:{secret}@{host}/postgres", "password authentication failed"),
        ("postgresql://ebmt@{host}/postgres?password={secret}", "password authentication failed"),
        ("postgresql://{host}/postgres?user=ebmt&password={secret}", "password authentication failed"),
        ("postgresql://ebmt:{password}@{host}/nothing?sslpassword={secret}", "does not exist"),
        ("postgresql://ebmt@{host}/postgres?pasword={secret}", "pasword"),
        ("postgresql://ebmt:{password}@{host}/postgres?connect_timeout=soon", "connect_timeout"),
    ],
)
def test_a_password_shows_in_no_refusal_by_the_server(postgres, caplog, url, message):
    caplog.set_level(logging.DEBUG, "psycopg")
    caplog.set_level(logging.DEBUG, "sqlalchemy")
    shown = refusal(url.format(secret=SECRET, password=PASSWORD, host=f"127.0.0.1:{postgres.port}"))
    assert message in shown
    assert SECRET not in shown + caplog.text
    assert PASSWORD not in shown + caplog.text


@pytest.mark.parametrize(
    "location",
    [
        "postgresql://ann:{}/examples",
        "postgresql://ann:p@{}@127.0.0.1/examples",
        "postgresql://ann:p@ss/{}@127.0.0.1/examples",
        "postgresql://127.0.0.1:5432/examples?password=p@{}",
        "postgresql://ann:{}\udc80@127.0.0.1/examples",
        "postgresql:/ann:{}@127.0.0.1/examples",
        "postgre sql://ann:{}@127.0.0.1/examples",
        "mysql://ann:{}@127.0.0.1/examples",
        "host=127.0.0.1 password={}",
    ],
)
def test_a_password_shows_in_no_refusal_of_a_url(location):
    with pytest.raises(StoreError) as caught:
        store_url(location.format(SECRET))
    assert SECRET not in str(caught.value)
    assert caught.value.__context__ is None


def test_a_password_in_the_query_is_hidden_and_reaches_the_workers(postgres, empty_url):
    plain = empty_url.replace(f"ebmt:{PASSWORD}@", "") + "?user=ebmt"
    url = store_url(f"{plain}&password={PASSWORD}")
    assert store_name(url) == plain
    assert PASSWORD not in repr(url)
    with closing(Database(pickle.loads(pickle.dumps(url)))) as database:
        assert not database.is_empty()


def test_a_server_that_never_answers(postgres, monkeypatch):
    monkeypatch.setattr(postgresql, "_CONNECT_SECONDS", "2")
    with socket.create_server(("127.0.0.1", 0)) as silent:
        assert "cannot be reached (connection timeout" in refusal(
            f"postgresql://127.0.0.1:{silent.getsockname()[1]}/examples"
        )


def test_a_server_that_goes_away_and_comes_back(postgres, empty_url, caplog):
    with Translator(empty_url) as translator:
        translator.add_example("猫", "cat")
        with postgres.stopped("fast"):
            for call in (translator.translate, translator.sql, lambda en: translator.add_example("犬", en)):
                with pytest.raises(StoreError, match=r"cannot be reached.*Check that the server is running"):
                    call("dog")
        assert translator.translate("cat").text == "猫"
        with postgres.stopped():
            pass
        assert translator.add_example("犬", "dog").id == 2
    assert not caplog.text


@pytest.mark.parametrize(
    ("module", "name", "mode"),
    [(importing, "write_settings", "fast"), (derivations, "insert_rows", "immediate")],
    ids=["parsing", "deriving"],
)
def test_a_restart_during_an_import_and_a_rerun(
    postgres, empty, empty_url, tmp_path, monkeypatch, caplog, module, name, mode
):
    monkeypatch.setattr(importing, "_BATCH", 8)
    monkeypatch.setattr(deriving, "_BATCH", 1)
    file, calls = write_pairs(tmp_path / "pairs.tsv", PAIRS), []
    empty.import_files(file)
    fatal = {"write_settings": 2, "insert_rows": 6}[name]  # in the second transaction of its stage
    real = getattr(module, name)

    def restart(*arguments, **values):
        calls.append(arguments)
        if len(calls) == fatal:
            with postgres.stopped(mode):
                pass
        real(*arguments, **values)

    monkeypatch.setattr(module, name, restart)
    with Translator(empty_url) as translator:
        with pytest.raises(StoreError, match=r"lost its connection.*run the same command again"):
            translator.import_files(file)
        stored = translator.count_examples()
        assert stored == (8 if module is importing else len(PAIRS))
        report = translator.import_files(file)
        assert (report.added, report.duplicate) == (len(PAIRS) - stored, stored)
        assert contents(translator) == contents(empty)
    assert not caplog.text


def test_the_same_pairs_give_the_same_store_and_translations(postgres, empty, empty_url, tmp_path):
    people = {"私": "I", "彼": "He", "彼女": "She", "トム": "Tom", "先生": "The teacher"}
    pairs = [
        (f"{who}は{thing}を{verb}。", f"{people[who]} {VERBS[verb]} {article} {THINGS[thing]}.")
        for n, who in enumerate(people)
        for thing in THINGS
        for verb in VERBS
        for article in [("the", "my", "that")[(n + len(verb)) % 3]]
    ]
    texts = [
        "She sold the piano.",
        "I lost my hat.",
        "the watch",
        "母は鍵を借りました。",
        "彼は車を洗いました。",
    ]
    with Translator(empty_url) as served:
        for translator in (empty, served):
            translator.import_files(write_pairs(tmp_path / "pairs.tsv", pairs))
        assert contents(served) == contents(empty)
        assert postgres.execute("SELECT reltuples FROM pg_class WHERE relname = 'examples'", empty_url) == [
            (120,)
        ]
        # With the rows stored in another order, only a query's own order can keep the two alike.
        postgres.execute(
            "CREATE INDEX upset ON template_links (example_id DESC); CLUSTER template_links USING upset",
            empty_url,
        )
        keys = [key for (key,) in empty.sql("SELECT id FROM templates ORDER BY uses DESC LIMIT 60").rows]
        assert _looked_up(served, keys) == _looked_up(empty, keys)
        assert served.translate_many(texts, alternatives=9) == empty.translate_many(texts, alternatives=9)


def test_a_links_target_is_found_by_its_whole_key(empty_url, tmp_path):
    """Or the time for a sentence would grow with the number of ways in which its templates are translated."""
    with Translator(empty_url) as translator:
        translator.import_files(write_pairs(tmp_path / "pairs.tsv", PAIRS))
        with translator._database.reading() as connection:
            query = probes._lateral(lookup._nearest).compile(connection)
            plan = (
                connection.exec_driver_sql(f"EXPLAIN {query}", {"firsts": [1, 2], "seconds": [3, 4]})
                .scalars()
                .all()
            )
    assert [line for line in plan if "Filter" in line] == []
    assert sum("Index Cond" in line and "target_key" in line for line in plan) == 2


def _looked_up(translator, keys):
    places = [(key, place) for key in keys for place in (0, 2**29, 2**31 - 1)]
    with translator._database.reading() as connection:
        return (
            lookup.all_examples(connection, keys),
            lookup.commonest_targets(connection, keys),
            lookup.nearest_examples(connection, places),
        )


@pytest.mark.both_databases
def test_text_too_long_for_an_index_entry(empty, tmp_path):
    """An entry of PostgreSQL's index holds 2,704 bytes. Sentences are indexed by hash, and analysis bounds a word."""
    letters = random.Random(1)  # which cannot be compressed
    word = "".join(letters.choices(string.ascii_lowercase, k=5000))
    pairs = [(f"{word}を{verb}。", f"I {VERBS[verb]} {word}.") for verb in VERBS]
    pairs += [(f"猫{end}", word + stop) for end in ("", "だ", "です") for stop in ("", ".")]
    assert empty.import_files(write_pairs(tmp_path / "pairs.tsv", pairs)).added == len(pairs)
    assert empty.translate(pairs[0][1]).text == pairs[0][0]


@pytest.mark.both_databases
def test_text_that_copy_would_take_for_its_own_signs(empty):
    ja, en = "猫\\N\tと\n\\.\n{犬}", 'cat\\N\tand\r\n\\.\nNULL "dog", 100% 😀'
    assert empty.show_example(empty.add_example(ja, en).id).example.en == en
    assert empty.add_example("ヌル", "NULL").id == 2
    assert "null" in [one.target.lower() for one in empty.show_example(2).templates]


@pytest.mark.both_databases
def test_a_nul_in_a_text_is_not_looked_up_among_the_terms(empty):
    empty.add_word("納期", "due date")
    assert "納期" in empty.translate("the due date of a\0b and `c\0d`").text
    with pytest.raises(InputError, match="no term"):
        empty.remove_word("納\0`c\0d`")


@pytest.mark.both_databases
def test_pages_leave_no_row_out(empty, tmp_path, monkeypatch):
    monkeypatch.setattr(bulk, "_FIRST_PAGE", 1)
    empty.import_files(write_pairs(tmp_path / "pairs.tsv", PAIRS[:7]))
    assert [match.example.id for match in empty.search_examples("the")] == list(range(1, 8))
