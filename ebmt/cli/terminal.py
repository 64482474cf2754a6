"""Messages and progress, all on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import timedelta
from typing import TYPE_CHECKING

from ebmt.progress import Advance

if TYPE_CHECKING:
    from rich.progress import Progress

_SECONDS_BETWEEN_LINES = 10
_SMALLEST_TASK = 100  # less is over before a bar could be read


def say(message: str) -> None:
    """Print a message on standard error."""
    print(message, file=sys.stderr, flush=True)


class ProgressBars:
    """Shows the progress of long tasks: as bars on a terminal, and otherwise as an occasional line."""

    def __init__(self) -> None:
        self._bars: Progress | None = None

    def __call__(self, description: str, total: int | None) -> AbstractContextManager[Advance]:
        is_small = total is not None and total < _SMALLEST_TASK
        return (self._bar if sys.stderr.isatty() and not is_small else _lines)(description, total)

    @contextmanager
    def _bar(self, description: str, total: int | None) -> Iterator[Advance]:
        from rich.console import Console
        from rich.progress import Progress

        bars = self._bars = self._bars or Progress(
            console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()
        )
        task = bars.add_task(description, total=total)
        bars.start()
        try:
            yield lambda amount: bars.advance(task, amount)
        finally:
            bars.remove_task(task)
            if not bars.tasks:
                bars.stop()


@contextmanager
def _lines(description: str, total: int | None) -> Iterator[Advance]:
    start = shown = time.monotonic()
    done = 0

    def advance(amount: int) -> None:
        nonlocal done, shown
        done += amount
        if total and 0 < done < total and (now := time.monotonic()) - shown > _SECONDS_BETWEEN_LINES:
            shown, left = now, timedelta(seconds=round((now - start) * (total - done) / done))
            say(f"{description}: {done:,} of {total:,}, {left} left")

    if total is None:
        say(f"{description}...")
    yield advance
