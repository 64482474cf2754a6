"""Keeps rows in a temporary file, to be counted and gone through again in constant memory."""

import pickle
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from tempfile import SpooledTemporaryFile, gettempdir
from typing import IO, Generic, TypeVar

from ebmt.errors import EbmtError

T = TypeVar("T")
_IN_MEMORY = 2**22  # bytes
_BATCH = 500


class Spool(Generic[T]):
    """Items that were pickled to a file in batches. It has a length, and can be iterated many times."""

    def __init__(self, file: IO[bytes], items: Iterable[T]) -> None:
        self._file, self._starts, self._length = file, [], 0
        remaining = iter(items)
        while batch := list(islice(remaining, _BATCH)):
            self._starts.append(file.tell())
            self._length += len(batch)
            try:
                file.write(pickle.dumps(batch))
                file.flush()
            except OSError as error:
                raise EbmtError(
                    f"Cannot write in {gettempdir()}: {error.strerror}. Free some space there, or set TMPDIR."
                ) from error

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[T]:
        for start in self._starts:
            self._file.seek(start)
            yield from pickle.load(self._file)


@contextmanager
def spooled(items: Iterable[T]) -> Iterator[Spool[T]]:
    with SpooledTemporaryFile(_IN_MEMORY) as file:
        yield Spool(file, items)
