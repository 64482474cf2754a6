"""What a Dask worker does with a batch.

Everything travels as bytes, which Dask does not look into, so a worker compares releases before it reads any.
"""

import pickle
import socket
import threading
import zlib
from collections.abc import Callable
from functools import cache, lru_cache
from hashlib import blake2b
from importlib.metadata import version
from pathlib import Path
from typing import Any

from ebmt.errors import EbmtError

# The models and their caches are the process's, and Python would take turns anyway.
_one_thread = threading.Lock()


@cache
def release() -> str:
    """The version of ebmt with a digest of its code, since two commits of one version may extract different templates."""
    package, digest = Path(__file__).parents[1], blake2b(digest_size=4)
    for path in sorted((*package.rglob("*.py"), *package.rglob("data/*.tsv")), key=Path.as_posix):
        if "_migrations" not in path.parts:  # a wheel has them inside the package, and a checkout beside it
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"ebmt {version('ebmt')} (code {digest.hexdigest()}, ja-ginza {version('ja-ginza')})"


def work(wanted: str, function: bytes, batch: bytes) -> bytes:
    """Run a pickled function on a pickled batch, if this worker has the `wanted` release, and pickle the result.

    An error is returned and not raised, since Dask would log the task's arguments, and with them a URL's password.
    """
    try:
        if wanted != release():
            raise EbmtError(
                f"It has {release()}, and this is {wanted}. Install the same one on every worker."
            )
        with _one_thread:
            return pickle.dumps(_loaded(function)(pickle.loads(batch)))
    except (EbmtError, OSError, MemoryError, ImportError) as error:
        cause = str(error) or "It ran out of memory."
        return pickle.dumps(EbmtError(f"The Dask worker on {socket.gethostname()} cannot do this. {cause}"))


@lru_cache(maxsize=2)
def _loaded(function: bytes) -> Callable[[Any], Any]:
    """Unpickle a job's function only once, since it may hold a large table, or keep a store open."""
    loaded: Callable[[Any], Any] = pickle.loads(zlib.decompress(function))[1]
    return loaded
