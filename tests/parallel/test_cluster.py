"""A real Dask scheduler and two worker processes, on loopback."""

import importlib
import os
import pickle
import shutil
import socket
import subprocess
import sys
from contextlib import closing, contextmanager
from itertools import count
from operator import neg

import pytest
from distributed import Client, LocalCluster
from stores import PAIRS, contents, write_pairs

from ebmt import EbmtError, InputError, StoreError, Translator, progress
from ebmt.corpus.ingest import deriving, importing
from ebmt.parallel import cluster, cluster_worker, store_reference
from ebmt.parallel.store_reference import StoreReference
from ebmt.pipeline import translating
from ebmt.store.addresses import store_url

SENTENCES = [
    "I sold the dog.",
    "私は犬を借りました。",
    "I found the piano.",
    "私は家を買いました。",
    "I bought the map.",
]


def new_scheduler():
    return LocalCluster(
        n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0", scheduler_kwargs={"dashboard": False}
    )


@pytest.fixture(scope="module")
def _scheduler():
    processes = []
    with new_scheduler() as scheduler, Client(scheduler, set_as_default=False) as client:
        yield client, processes
        for process in processes:
            process.kill()
            process.wait()


@pytest.fixture
def address(_scheduler, tmp_path):
    """Of a scheduler with two workers of two threads each. Those that a test killed are replaced."""
    client, processes = _scheduler
    command = [sys.executable, "-m", "distributed.cli.dask_worker", client.scheduler.address, "--no-nanny"]
    command += ["--no-dashboard", "--host=127.0.0.1", "--nthreads=2", f"--local-directory={tmp_path}"]
    processes[:] = [process for process in processes if process.poll() is None]
    processes += [subprocess.Popen(command, stderr=subprocess.DEVNULL) for _ in range(2 - len(processes))]
    client.wait_for_workers(2, timeout=120)
    return client.scheduler.address


@pytest.fixture
def _small_batches(monkeypatch):
    monkeypatch.setattr(importing, "_BATCH", 2)
    monkeypatch.setattr(deriving, "_BATCH", 2)
    monkeypatch.setattr(deriving, "_BATCHES_IN_TRANSACTION", 2)
    monkeypatch.setattr(translating, "_MOST_PASSAGES", 1)


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    """A store's path, its contents and its translations, all made without workers."""
    folder = tmp_path_factory.mktemp("local")
    with Translator.create(folder / "store.db", empty=True) as translator:
        translator.import_files(write_pairs(folder / "pairs.tsv", PAIRS))
        made = contents(translator), translator.translate_many(SENTENCES)
    return folder / "store.db", *made


@pytest.mark.usefixtures("_small_batches")
def test_an_import_that_loses_a_worker_stores_the_same(address, _scheduler, empty, tmp_path, local):
    victim, survivor = _scheduler[1]

    @contextmanager
    def kill_once_a_batch_is_stored(description, total):
        def advance(amount):
            if amount and victim.poll() is None:
                assert 0 < empty.count_examples() < len(PAIRS)
                victim.kill()
                victim.wait()

        yield advance

    with progress.listening(kill_once_a_batch_is_stored):
        report = empty.import_files(write_pairs(tmp_path / "pairs.tsv", PAIRS), cluster=address)
    assert (victim.poll() is None, survivor.poll() is None) == (False, True)
    assert (report.added, report.duplicate) == (len(PAIRS), 0)
    assert (contents(empty), empty.translate_many(SENTENCES)) == local[1:]


@pytest.mark.usefixtures("_small_batches")
def test_the_commands_do_their_work_on_the_cluster(address, run, tmp_path, local, monkeypatch):
    shutil.copyfile(local[0], "copy.db")
    with Translator(shutil.copyfile(local[0], "rebuilt.db")) as translator:
        translator.rebuild()  # which completes the links, as so small an import does not
        rebuilt = contents(translator)
    (tmp_path / "in.txt").write_text("\n".join(SENTENCES) + "\n", encoding="utf-8")
    monkeypatch.setattr("ebmt.corpus.ingest.batches.align", None)  # in this process only
    monkeypatch.setattr(translating, "translate_passages", None)
    assert run(f"rebuild --db copy.db --cluster {address}").out == "Rebuilt from 24 examples.\n"
    with Translator("copy.db") as translator:
        assert contents(translator) == rebuilt
    translated = run(f"translate --db copy.db --input in.txt --cluster {address}")
    assert translated.out.splitlines() == [result.text for result in local[2]]
    write_pairs(tmp_path / "more.tsv", [("猫", "cat"), PAIRS[0]])
    assert run(f"import more.tsv --db copy.db --cluster {address}").out == "1 added, 1 duplicate, 0 skipped\n"


@pytest.mark.usefixtures("_small_batches")
def test_workers_reach_a_store_on_a_server_by_its_url(address, empty_url, tmp_path, local):
    with Translator(empty_url) as translator:
        translator.import_files(write_pairs(tmp_path / "pairs.tsv", PAIRS), cluster=address)
        assert translator.translate_many(SENTENCES, cluster=address) == local[2]


def test_a_worker_does_not_keep_a_store_that_was_replaced(address, tmp_path):
    for english in ("cat", "kitty"):
        with Translator.create(tmp_path / "store.db", empty=True) as translator:
            translator.add_example("猫", english)
            assert translator.translate_many(["猫"], cluster=address)[0].text == english
        for path in tmp_path.glob("store.db*"):
            path.unlink()


def test_results_keep_their_order_and_few_batches_are_in_flight(address):
    numbers = count()
    with cluster.connected(address) as workers, closing(workers.run_batches(neg, numbers, 0)) as results:
        assert [next(results) for _ in range(20)] == [-number for number in range(20)]
    assert next(numbers) == 20 + 2 * 2


def test_a_fault_on_a_worker_names_its_machine(address, tmp_path):
    with cluster.connected(address) as workers, pytest.raises(EbmtError) as error:
        list(workers.run_batches(os.stat, [tmp_path / "absent"], 0))
    assert socket.gethostname() in str(error.value) and "absent" in str(error.value)


def test_a_worker_of_another_release_is_refused(address, _scheduler, empty):
    def pretend():
        cluster_worker.version = lambda name: "0.0.1"
        cluster_worker.release.cache_clear()

    def stop_pretending():
        importlib.reload(cluster_worker)

    client = _scheduler[0]
    client.run(pretend, workers=list(client.nthreads())[:1])
    with pytest.raises(EbmtError, match=r"worker tcp://127\S+ has ebmt 0\.0\.1 .* Install the same"):
        empty.rebuild(cluster=address)
    client.run(stop_pretending)


def test_a_worker_is_not_taken_for_the_scheduler(address, _scheduler, empty):
    with pytest.raises(EbmtError, match="it is a worker"):
        empty.rebuild(cluster=min(_scheduler[0].nthreads()))


def test_one_that_joins_later_is_refused_before_it_reads_a_batch():
    error = pickle.loads(cluster_worker.work("ebmt 0.0.1", b"", b""))
    assert isinstance(error, EbmtError) and "this is ebmt 0.0.1" in str(error)


def test_losing_every_worker_is_a_message(address, _scheduler, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 0.5)
    with cluster.connected(address) as workers, pytest.raises(EbmtError, match="no running worker"):
        list(workers.run_batches(os._exit, [1], 0))


def test_no_workers_is_a_message(run, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 0.1)
    with new_scheduler() as scheduler:
        outcome = run(f"rebuild --cluster {scheduler.scheduler_address}")
    assert outcome.status == 1 and "no running worker. Start some with `dask worker tcp://" in outcome.err


def test_a_scheduler_that_goes_away_is_one_message(run, monkeypatch, caplog):
    with new_scheduler() as scheduler:
        monkeypatch.setattr(cluster.Cluster, "_workers", lambda self: 1)
        monkeypatch.setattr(deriving, "learn_words", lambda *_: scheduler.close())
        outcome = run(f"rebuild --cluster {scheduler.scheduler_address}")
    assert (outcome.status, len(outcome.err.splitlines())) == (1, 1) and "went away" in outcome.err
    assert not [record for record in caplog.records if record.exc_info]


@pytest.mark.parametrize("is_listening", [False, True])
def test_an_address_without_a_scheduler_is_a_message(empty, monkeypatch, is_listening):
    monkeypatch.setattr(cluster, "_SECONDS_TO_ANSWER", 0.3)
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        if is_listening:
            port.listen()
        with pytest.raises(EbmtError, match="No Dask scheduler answers"):
            empty.rebuild(cluster=f"127.0.0.1:{port.getsockname()[1]}")


@pytest.mark.parametrize("wrong", ["", "tcp://127.0.0.1:port", "carrier-pigeon://127.0.0.1:1"])
def test_what_is_no_address_is_a_message(empty, wrong):
    with pytest.raises(InputError, match="tcp://HOST:8786"):
        empty.rebuild(cluster=wrong)


def test_without_the_extra_it_says_how_to_install_it(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    outcome = run("rebuild --cluster somewhere")
    assert outcome.status == 1 and 'pip install ".[cluster]"' in outcome.err


@pytest.mark.parametrize("command", ["rebuild", "import pairs.tsv", "translate cat"])
def test_workers_and_a_cluster_are_a_wrong_call(run, command):
    assert run(f"{command} --workers 2 --cluster somewhere").status == 2


def test_another_machine_needs_an_exact_copy_of_a_file(tmp_path, monkeypatch):
    path = tmp_path / "store.db"
    with Translator.create(path, empty=True) as translator:
        reference = StoreReference(store_url(path))
        monkeypatch.setattr(store_reference.socket, "gethostname", lambda: "elsewhere")
        reference.opened().close()
        translator.add_example("猫", "cat")
    with pytest.raises(StoreError, match="cannot reach the store"):
        reference.opened()
    path.unlink()
    with pytest.raises(StoreError, match="keep the store in PostgreSQL"):
        reference.opened()
    assert not path.exists()
