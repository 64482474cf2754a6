import io
import json
import os
import shlex
import shutil
import sys
from importlib.util import find_spec
from typing import NamedTuple

import postgres_server
import pytest
from hypothesis import HealthCheck, settings

from ebmt import Translator
from ebmt.cli.main import main

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

# Stores use the built-in English parser, even where a spaCy pipeline is installed.
os.environ["EBMT_ENGLISH_MODEL"] = "builtin"


@pytest.fixture(autouse=True)
def _no_store_of_the_user(monkeypatch, tmp_path):
    monkeypatch.setenv("EBMT_DB", str(tmp_path / "named-by-environment.db"))


@pytest.fixture(scope="session")
def spacy_model():
    """The name of a trained English pipeline, which is not on PyPI."""
    if not find_spec("en_core_web_md"):
        refuse = pytest.fail if os.environ.get("EBMT_REQUIRE_SPACY_MODEL") == "1" else pytest.skip
        refuse("en_core_web_md is not installed")
    return "en_core_web_md"


@pytest.fixture(scope="session")
def seeded(tmp_path_factory):
    """The seed store, shared by every test that only reads."""
    with Translator(tmp_path_factory.mktemp("seeded") / "examples.db") as translator:
        yield translator


@pytest.fixture(scope="session")
def _empty_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("empty") / "examples.db"
    Translator.create(path, empty=True).close()
    return path


@pytest.fixture
def empty_path(_empty_file, tmp_path):
    return shutil.copyfile(_empty_file, tmp_path / "empty.db")


def pytest_configure(config):
    config.addinivalue_line("markers", "both_databases: run on SQLite, and again on PostgreSQL")


def pytest_generate_tests(metafunc):
    """A test that asks for `empty_path` is about a SQLite file."""
    names = metafunc.fixturenames
    if (
        metafunc.definition.get_closest_marker("both_databases")
        and "backend" in names
        and "empty_path" not in names
    ):
        metafunc.parametrize("backend", ["sqlite", "postgresql"])


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture(scope="session")
def postgres():
    if not (postgres_server.programs() and find_spec("psycopg")):
        refuse = pytest.fail if os.environ.get("EBMT_REQUIRE_POSTGRES") == "1" else pytest.skip
        refuse("needs PostgreSQL's server programs and the postgres extra")
    with postgres_server.Server() as server:
        yield server


@pytest.fixture
def blank_url(postgres):
    """A database without tables."""
    with postgres.database() as url:
        yield url


@pytest.fixture(scope="session")
def _empty_database(postgres):
    with postgres.database() as url:
        Translator.create(url, empty=True).close()
        yield postgres_server.name_in(url)


@pytest.fixture
def empty_url(postgres, _empty_database):
    with postgres.database(f"TEMPLATE {_empty_database}") as url:
        yield url


@pytest.fixture
def new_location(backend, request, tmp_path):
    """Where a store can be made."""
    return str(tmp_path / "new.db") if backend == "sqlite" else request.getfixturevalue("blank_url")


@pytest.fixture
def empty_location(backend, request):
    return str(request.getfixturevalue("empty_path" if backend == "sqlite" else "empty_url"))


@pytest.fixture
def empty(empty_location):
    """A store of this test's own, without the seeds."""
    with Translator(empty_location) as translator:
        yield translator


@pytest.fixture
def writable(tmp_path):
    """A seed store of this test's own."""
    with Translator(tmp_path / "writable.db") as translator:
        yield translator


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def run(empty, empty_location, tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder of its own, on a store of one example."""
    empty.add_example("私はギターを弾きます。", "I play the guitar.")
    monkeypatch.setenv("EBMT_DB", empty_location)
    monkeypatch.chdir(tmp_path)

    def outcome(line, stdin=""):
        monkeypatch.setattr(sys, "argv", ["ebmt", *shlex.split(line)])
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"))
        with pytest.raises(SystemExit) as stop:
            main()
        return Outcome(stop.value.code or 0, *capsys.readouterr())

    return outcome
