"""A process that holds a translator, and runs the calls that come down its pipes."""

import gc
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from enum import Enum, auto
from multiprocessing.connection import Connection, wait
from typing import TYPE_CHECKING, Any

from ebmt.errors import EbmtError
from ebmt.parallel.workers import prepare_process

if TYPE_CHECKING:
    from ebmt.web.served_store import ServedStore

Call = tuple[Callable[..., Any], tuple[Any, ...], dict[str, Any]]  # the store goes before the arguments

_SECONDS_TO_EXIT = 10
_log = logging.getLogger(__name__)


class Lane(Enum):
    """A kind of request. Each has its own pipe and thread, so that a write that waits for a lock holds up no reader."""

    TRANSLATING = auto()
    READING = auto()
    WRITING = auto()


class WorkerDiedError(EbmtError):
    pass


class Worker:
    """The server's handle on one worker process."""

    def __init__(self, location: str | None) -> None:
        context = multiprocessing.get_context("spawn")
        pipes = {lane: context.Pipe() for lane in Lane}
        self._pipes = {lane: ours for lane, (ours, _) in pipes.items()}
        self._control, control = context.Pipe()
        theirs = [theirs for _, theirs in pipes.values()]
        self._process = context.Process(target=_work, args=(location, control, theirs))
        self._process.start()
        self.is_dead = False
        for pipe in (control, *theirs):  # or its death would leave them open
            pipe.close()

    def wait_until_loaded(self) -> None:
        try:
            error = self._control.recv()
        except (EOFError, OSError):
            error = WorkerDiedError("A worker died as it loaded the models, perhaps for lack of memory.")
        if error:
            raise error

    def call(self, lane: Lane, call: Call) -> Any:
        try:
            self._pipes[lane].send(call)
            result = self._pipes[lane].recv()
        except (EOFError, OSError):
            self.is_dead = True
            raise WorkerDiedError("The worker died. Another is starting: try again.") from None
        if isinstance(result, EbmtError):
            raise result
        return result

    def wait_until_ended(self) -> None:
        self._process.join()
        self.is_dead = True

    def stop(self) -> None:
        with suppress(OSError):
            self._control.send(None)
        if not wait([self._process.sentinel], _SECONDS_TO_EXIT):
            self._process.kill()


def _work(location: str | None, control: Connection, pipes: Iterable[Connection]) -> None:
    """A worker process's main function: load the store, and answer calls until the server says to stop.

    It ignores signals, which reach the whole process group, since open requests still need it.
    """
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    prepare_process()
    sys.setswitchinterval(0.001)  # a write waits this long after each query while another lane is busy
    logging.basicConfig(format="ebmt: %(message)s")
    opened: list[ServedStore] = []

    def start() -> None:
        from ebmt.web.served_store import ServedStore

        opened.append(store := ServedStore(location))
        store.load()
        gc.freeze()
        for pipe in pipes:
            threading.Thread(target=_answer, args=(store, pipe), daemon=True).start()

    threading.Thread(target=lambda: control.send(_outcome(start)), daemon=True).start()
    control.poll(None)  # until the server says to stop, or has itself died
    for store in opened:
        store.close()
    os._exit(0)


def _answer(store: "ServedStore", pipe: Connection) -> None:
    with suppress(EOFError, OSError):
        while True:
            function, arguments, keywords = pipe.recv()
            pipe.send(_outcome(function, store, *arguments, **keywords))


def _outcome(function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Any:
    try:
        return function(*arguments, **keywords)
    except EbmtError as error:
        return error
    except Exception as error:
        _log.exception("A worker failed.")
        return EbmtError(f"The server failed ({type(error).__name__}). Its standard error says why.")
