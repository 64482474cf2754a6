"""Opens a file for reading, unpacked and decoded, within the limits."""

import gzip
import io
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryFile
from typing import BinaryIO, cast

from ebmt.errors import FileError
from ebmt.formats import limits
from ebmt.formats.encodings import JAPANESE_CODECS, UNDECODED, detect, is_utf8_japanese, undecodable

_BLOCK = 2**20
_GZIP = b"\x1f\x8b"


@dataclass(frozen=True, slots=True)
class OpenFile:
    """A seekable, unpacked stream, with the name to report its faults under."""

    name: str
    stream: BinaryIO
    encoding: str | None = None  # as the user gave it

    def start(self, size: int = 4096) -> bytes:
        self.stream.seek(0)
        data = self.stream.read(size)
        self.stream.seek(0)
        return data

    @contextmanager
    def text(self, declared: str | None = None) -> Iterator[io.TextIOWrapper]:
        """The file as text, from its start and with its own line ends. Undecodable bytes match `UNDECODED`."""
        self.stream.seek(0)
        codec = detect(self.stream, self.name, self.encoding, declared)
        text = io.TextIOWrapper(self.stream, codec, errors="surrogateescape", newline="")
        try:
            yield text
        except UnicodeError:
            raise FileError(self.name, undecodable(codec)) from None
        finally:
            if not self.stream.closed:
                text.detach()

    def lines(self, declared: str | None = None) -> Iterator[str]:
        """The file's lines, each with its end.

        A few undecodable lines come through, but a file of mostly such is refused.
        """
        sound = damaged = first_damaged = 0
        with self.text(declared) as text:
            codec = text.encoding
            may_be_mixed = codec in JAPANESE_CODECS and not self.encoding
            for number, line in enumerate(iter(partial(text.readline, limits.LONGEST_LINE + 2), ""), 1):
                if len(line) > limits.LONGEST_LINE and len(line.rstrip("\r\n")) > limits.LONGEST_LINE:
                    cause = f"the line is longer than the limit of {limits.LONGEST_LINE:,} characters"
                    raise FileError(self.name, cause, number)
                if may_be_mixed and is_utf8_japanese(line.encode(codec, "surrogateescape")):
                    raise FileError(
                        self.name, "it changes to UTF-8 here; save it all in one encoding", number
                    )
                if UNDECODED.search(line):
                    damaged, first_damaged = damaged + 1, first_damaged or number
                else:
                    sound += not line.isascii()
                if number == 1:
                    line = line.lstrip("\ufeff")  # a second mark
                if line != "\x1a":  # DOS ends a file with this
                    yield line
        if damaged > sound:
            raise FileError(self.name, undecodable(codec), first_damaged)


@contextmanager
def opened(path: Path, encoding: str | None = None) -> Iterator[OpenFile]:
    """Open a file or a pipe, unpacking gzip. A fault in reading it is a FileError."""
    try:
        with ExitStack() as stack:
            stream: BinaryIO = stack.enter_context(path.open("rb"))
            if not path.is_file():  # a pipe can be read only once
                pipe, stream = stream, stack.enter_context(TemporaryFile())
                stream.writelines(_blocks(pipe, path))
            elif path.stat().st_size > limits.LARGEST_FILE:
                raise FileError(path, limits.too_large(limits.LARGEST_FILE))
            if OpenFile("", stream).start(2) == _GZIP:
                stream = cast(BinaryIO, stack.enter_context(gzip.GzipFile(fileobj=stream, mode="rb")))
                for _ in _blocks(stream, path):  # quick, and finds a fault before any row is worked on
                    pass
            yield OpenFile(str(path), stream, encoding)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise FileError(path, "its gzip packing is damaged or cut short") from None
    except OSError as error:
        raise FileError(path, f"cannot be read ({error.strerror})") from error


def _blocks(stream: BinaryIO, path: Path) -> Iterator[bytes]:
    size = 0
    while block := stream.read(_BLOCK):
        if (size := size + len(block)) > limits.LARGEST_FILE:
            raise FileError(path, limits.too_large(limits.LARGEST_FILE))
        yield block
