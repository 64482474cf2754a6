import io
import json
import shlex
import shutil
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from ebmt import Translator
from ebmt.cli.main import main

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def _no_store_of_the_user(monkeypatch, tmp_path):
    monkeypatch.setenv("EBMT_DB", str(tmp_path / "named-by-environment.db"))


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


@pytest.fixture
def empty(empty_path):
    """A store of this test's own, without the seeds."""
    with Translator(empty_path) as translator:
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
def run(empty, empty_path, tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder of its own, on a store of one example."""
    empty.add_example("私はギターを弾きます。", "I play the guitar.")
    monkeypatch.setenv("EBMT_DB", str(empty_path))
    monkeypatch.chdir(tmp_path)

    def outcome(line, stdin=""):
        monkeypatch.setattr(sys, "argv", ["ebmt", *shlex.split(line)])
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"))
        with pytest.raises(SystemExit) as stop:
            main()
        return Outcome(stop.value.code or 0, *capsys.readouterr())

    return outcome
