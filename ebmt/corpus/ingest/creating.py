"""Makes a new store: empty, with the seeds, or as a copy of another."""

import os
import shutil
from collections.abc import Callable
from contextlib import closing, suppress
from hashlib import blake2b
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import URL

from ebmt import progress
from ebmt.analysis.analyser import Analyser
from ebmt.analysis.english.spacy_english import fingerprint
from ebmt.analysis.japanese import ginza
from ebmt.cache import cached_file, discard
from ebmt.corpus.ingest.english_model import choose_english_model
from ebmt.corpus.ingest.importing import import_files
from ebmt.errors import StoreError
from ebmt.extraction.templates import DERIVATION_VERSION
from ebmt.lexicon.bilingual import dictionary
from ebmt.locations import build_once, default_store, shipped_folder
from ebmt.store.addresses import store_file, store_name, store_url
from ebmt.store.copying import copy_store
from ebmt.store.database import Database
from ebmt.store.records import Origin
from ebmt.store.settings import write_settings

_SEED_STORES_KEPT = 4


def resolve(location: str | PathLike[str] | None) -> URL:
    return store_url(location or os.environ.get("EBMT_DB") or default_store())


def create_if_missing(
    url: URL, seeded: bool = True, english_model: str | None = None, workers: int = 1
) -> bool:
    """Create the store unless it exists, and say whether it did. It appears whole, however many processes ask."""

    def build(draft: Path) -> None:
        analyser = Analyser(choose_english_model(english_model))
        if seeded:
            shutil.copyfile(_seeded_store(analyser, workers), draft)
        else:
            _fill(draft, seeded, analyser, workers)

    if path := store_file(url):
        return _create_file(path, build)
    with closing(Database(url)) as database:
        if not database.is_empty():
            return False
        with TemporaryDirectory(prefix="ebmt-") as folder:
            build(draft := Path(folder, "new.db"))
            with closing(Database(store_url(draft))) as built:
                return copy_store(built, database) is not None


def create_copy(source: Database, url: URL) -> int:
    """Copy a store to a new file or an empty database. Returns the number of examples."""
    copied: int | None = None

    def copy_to(target: URL) -> None:
        nonlocal copied
        with closing(Database(target)) as destination:
            copied = copy_store(source, destination) if destination.is_empty() else None

    if path := store_file(url):
        _create_file(path, lambda draft: copy_to(store_url(draft)))
    else:
        copy_to(url)
    if copied is None:
        raise StoreError(
            f"{store_name(url)} holds something already, and is unchanged. "
            "Name a path that does not exist yet, or a database without tables."
        )
    return copied


def _create_file(path: Path, build: Callable[[Path], None]) -> bool:
    path = Path(os.path.realpath(path))  # or the new file would take the place of a link to it

    def build_alone(draft: Path) -> None:
        build(draft)
        for suffix in ("-wal", "-shm"):  # left by a store that was deleted, and would be read as this one's
            path.with_name(path.name + suffix).unlink(missing_ok=True)

    try:
        if path.is_file() and path.stat().st_size == 0:  # as mktemp leaves it
            path.unlink(missing_ok=True)
        return build_once(path, build_alone)
    except OSError as error:
        raise StoreError(f"Cannot create the store {path}: {error.strerror or error}.") from error


def _fill(draft: Path, seeded: bool, analyser: Analyser, workers: int) -> None:
    with closing(Database(store_url(draft))) as database:
        database.migrate()
        with database.writing() as connection:
            write_settings(
                connection,
                english_model=analyser.english_model or "",
                japanese_analyser=ginza.release(),
                derivation_version=str(DERIVATION_VERSION),
                links_completed_through="0",
            )
        if seeded:
            dictionary.prepare()
            with progress.task("Adding the seed examples"):
                import_files(database, analyser, _seed_files(), Origin.SEED, None, workers)


def _seed_files() -> list[Path]:
    return sorted(shipped_folder("seeds").glob("*.tsv"))


def _seeded_store(analyser: Analyser, workers: int) -> Path:
    """The cached store of seeds that new stores are copied from. Its name is a hash of all that went into it."""
    package = Path(__file__).parents[2]
    digest = blake2b(ginza.release().encode(), digest_size=8)
    if analyser.english_model:
        digest.update(fingerprint(analyser.english_model))
    code = [
        path for folder in (package, shipped_folder("migrations")) for path in sorted(folder.rglob("*.py"))
    ]
    data = sorted([*package.rglob("data/*.tsv"), *package.rglob("data/*.npz")])
    for path in (*code, *data, *_seed_files()):
        digest.update(path.read_bytes())

    def build(draft: Path) -> None:
        with suppress(OSError):  # another installation may share the cache, so only the old ones go
            others = sorted(draft.parent.glob("seeds-*.db"), key=lambda path: -path.stat().st_mtime)
            for outdated in others[_SEED_STORES_KEPT:]:
                discard(outdated)
        _fill(draft, True, analyser, workers)

    return cached_file(f"seeds-{digest.hexdigest()}.db", build)
