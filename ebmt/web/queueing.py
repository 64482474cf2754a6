"""The requests that wait for a worker. Translations leave in batches, because parsing is far quicker so."""

import threading
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from typing import Any

from ebmt.web import limits
from ebmt.web.refusals import Refusal
from ebmt.web.worker import Call

_CHARACTERS_IN_BATCH = 2000  # a short request is not tied to a long one


@dataclass(frozen=True, slots=True, eq=False)
class Job:
    """One request: a call, or texts to translate with the same options."""

    call: Call | None = None
    texts: Sequence[str] = ()
    options: Hashable = None
    result: Future[Any] = field(default_factory=Future)

    @property
    def size(self) -> int:
        return sum(map(len, self.texts))


class Queue:
    """The jobs that wait in one lane, up to a limit. It may be shared between threads."""

    def __init__(self) -> None:
        self._jobs: list[Job] = []
        self._changed = threading.Condition()

    def put(self, job: Job) -> None:
        with self._changed:
            if len(self._jobs) >= limits.MOST_WAITING:
                raise Refusal(429, "Too many requests are waiting. Try again shortly.")
            self._jobs.append(job)
            self._changed.notify_all()

    def withdraw(self, job: Job) -> bool:
        """Take a job out of the queue. False if a worker has it already."""
        with self._changed:
            if is_waiting := job in self._jobs:
                self._jobs.remove(job)
            return is_waiting

    def take(self, gives_up: Callable[[], bool]) -> list[Job]:
        """Wait for a batch: the oldest job and those that can be translated with it. Empty once `gives_up` is true."""
        with self._changed:
            self._changed.wait_for(lambda: self._jobs or gives_up())
            if gives_up():
                return []
            first, *others = self._jobs
            batch, self._jobs, room = [first], [], _CHARACTERS_IN_BATCH - first.size
            for job in others:
                if first.call is None and job.options == first.options and job.size <= room:
                    batch.append(job)
                    room -= job.size
                else:
                    self._jobs.append(job)
            return batch

    def wake(self) -> None:
        """Wake the threads that wait in `take`, so that they test `gives_up` again."""
        with self._changed:
            self._changed.notify_all()
