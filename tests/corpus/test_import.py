import os
import signal
import subprocess
import sys
import threading

import pytest
from sqlalchemy import event
from stores import PAIRS, contents, write_pairs

from ebmt import EbmtError, FileError, StoreError, Translator
from ebmt.analysis.analyser import Analyser
from ebmt.corpus.ingest import batches, deriving, importing
from ebmt.parallel.workers import run_batches
from ebmt.store import derivations

pytestmark = pytest.mark.both_databases

# Imports in small batches, and waits inside its Nth transaction, with that batch written and not committed.
PAUSING_IMPORT = """
import sys
from ebmt import Translator
from ebmt.corpus.ingest import deriving, importing

importing._BATCH, deriving._BATCH, deriving._BATCHES_IN_TRANSACTION = 8, 4, 2
module = {"parsing": importing, "deriving": deriving}[sys.argv[3]]
write, calls = module.write_settings, []

def pause(*args, **values):
    write(*args, **values)
    calls.append(1)
    if len(calls) == 2:
        print("paused", flush=True)
        sys.stdin.read()

module.write_settings = pause
Translator(sys.argv[1]).import_files([sys.argv[2]])
"""


@pytest.fixture
def file(tmp_path):
    return write_pairs(tmp_path / "pairs.tsv", PAIRS)


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed")
    with Translator.create(folder / "store.db", empty=True) as translator:
        translator.import_files([write_pairs(folder / "pairs.tsv", PAIRS)])
        return contents(translator)


def test_the_report_accounts_for_every_row(empty, tmp_path):
    rows = [
        PAIRS[0],
        (f" {PAIRS[0][0]}", PAIRS[0][1].replace(" ", "  ")),
        ("猫", " "),
        ("cat", "猫"),
        ("猫",),
    ]
    rows += [("猫", "c\0t"), ("猫" * 10_001, "cats"), (" 犬 ", " dog ")]
    report = empty.import_files([write_pairs(tmp_path / "mixed.tsv", rows)], source="mixed")
    assert (report.added, report.duplicate, [row.line for row in report.skipped]) == (2, 1, [4, 5, 6, 7, 8])
    assert len({row.cause for row in report.skipped}) == 5
    assert empty.sql("SELECT ja, en, origin, source FROM examples ORDER BY id").rows[1] == (
        "犬",
        "dog",
        "import",
        "mixed",
    )


def test_a_file_that_cannot_be_read_stops_the_import_before_it_starts(empty, file, tmp_path):
    with pytest.raises(FileError, match=r"missing\.tsv"):
        empty.import_files([file, tmp_path / "missing.tsv"])
    assert empty.count_examples() == 0


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_read_once(empty, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=write_pairs, args=(pipe, PAIRS[:2]), daemon=True).start()
    assert empty.import_files([pipe]).added == 2


def test_a_pair_that_breaks_the_parser_is_skipped(empty, file, monkeypatch):
    def parse(self, texts, language, real=Analyser.parse):
        if any(text.text == PAIRS[3][0] for text in texts):
            raise RecursionError
        return real(self, texts, language)

    monkeypatch.setattr(Analyser, "parse", parse)
    report = empty.import_files([file])
    assert (report.added, [row.line for row in report.skipped]) == (len(PAIRS) - 1, [5])


def test_a_pair_that_breaks_the_aligner_still_serves_whole(empty, file, monkeypatch, caplog):
    def align(ja, *rest, real=batches.align):
        return real(ja, *rest) if ja.text_of(range(len(ja.tokens))) != PAIRS[3][0] else [][0]

    monkeypatch.setattr(batches, "align", align)
    assert empty.import_files([file]).added == len(PAIRS)
    assert "Example 4 " in caplog.text
    assert empty.translate(PAIRS[3][0]).text == PAIRS[3][1]


def test_workers_store_the_same(empty, empty_path, file, monkeypatch, undisturbed):
    monkeypatch.setattr(importing, "_BATCH", 8)
    monkeypatch.setattr(deriving, "_BATCH", 8)
    empty.import_files([file], workers=2)
    assert contents(empty) == undisturbed


def test_workers_drop_their_queued_batches_once_the_caller_gives_up(tmp_path):
    started, release = tmp_path / "started", tmp_path / "release"
    wait = f"import os, time\nwhile not os.path.exists({str(release)!r}): time.sleep(0.01)"
    results = run_batches(exec, ["", wait, wait, f"open({str(started)!r}, 'w').close()"], workers=2)
    next(results)
    threading.Timer(1, release.touch).start()
    results.close()
    assert not started.exists()


def test_the_death_of_a_worker_is_a_message():
    with pytest.raises(EbmtError, match="worker process died"):
        list(run_batches(os._exit, [1, 1, 1], workers=2))


@pytest.mark.parametrize(("stage", "stored"), [("parsing", 8), ("deriving", len(PAIRS))])
def test_a_reader_beside_a_writer_then_a_kill_and_a_rerun(empty_location, file, undisturbed, stage, stored):
    command = [sys.executable, "-c", PAUSING_IMPORT, empty_location, file, stage]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as writer:
        try:
            assert writer.stdout.readline() == "paused\n"
            with Translator(empty_location) as reader:
                assert reader.count_examples() == stored
                assert reader.translate(PAIRS[0][0]).text == PAIRS[0][1]
                assert "犬" in reader.translate("I bought the dog.").text
        finally:
            writer.kill()
    with Translator(empty_location) as translator:
        report = translator.import_files([file])
        assert (report.added, report.duplicate) == (len(PAIRS) - stored, stored)
        assert contents(translator) == undisturbed


@pytest.mark.parametrize("spare_pages", [1, 8])
def test_a_full_disk_and_a_rerun(empty_path, file, monkeypatch, undisturbed, spare_pages):
    monkeypatch.setattr(importing, "_BATCH", 4)
    limit = f"PRAGMA max_page_count = {empty_path.stat().st_size // 4096 + spare_pages}"
    with Translator(empty_path) as translator:
        event.listen(
            translator._database.engine, "checkout", lambda connection, *_: connection.execute(limit)
        )
        with pytest.raises(StoreError, match="full disk"):
            translator.import_files([file])
    with Translator(empty_path) as translator:
        assert translator.count_examples() > 0
        translator.import_files([file])
        assert contents(translator) == undisturbed


def test_a_file_size_limit_is_reported(empty, empty_path, file, undisturbed):
    resource = pytest.importorskip("resource")
    empty.align(*PAIRS[0])  # the caches are built by now
    before, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, before[1]))
    try:
        with pytest.raises(StoreError, match="disk"):
            empty.import_files([file])
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
        signal.signal(signal.SIGXFSZ, handler)
    empty.import_files([file])
    assert contents(empty) == undisturbed


def test_rebuilding_parses_nothing_and_derives_the_same(empty, file, monkeypatch):
    monkeypatch.setattr(deriving, "_SMALL_OVERLAY", 0)  # or so small an import would not complete its links
    empty.import_files([file])
    imported = contents(empty)
    monkeypatch.delattr(Analyser, "parse")
    assert empty.rebuild() == len(PAIRS)
    assert contents(empty) == imported


def test_the_old_derivation_serves_during_a_rebuild_and_after_a_failed_one(
    empty, empty_location, file, monkeypatch
):
    empty.import_files([file])
    before, seen = (contents(empty), empty.translate("I sold the dog.")), []

    def look_and_stop(*_):
        with Translator(empty_location) as reader:
            seen.append((contents(reader), reader.translate("I sold the dog.")))
        raise KeyboardInterrupt

    monkeypatch.setattr(derivations, "write_derived", look_and_stop)
    with pytest.raises(KeyboardInterrupt):
        empty.rebuild()
    assert seen == [before]
    assert contents(empty) == before[0]
