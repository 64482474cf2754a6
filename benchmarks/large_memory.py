"""Measures the time and the peak memory of reading translation memories of several sizes, as an import does.

python benchmarks/large_memory.py 5000 50000 500000
"""

import argparse
import multiprocessing
import resource
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from ebmt.formats.pairs.reading import read_pairs
from ebmt.formats.pairs.rows import Pair
from ebmt.formats.pairs.spool import spooled

UNIT = """<tu tuid="{0}" creationdate="20240102T030405Z">
  <prop type="x-document">manual.html</prop>
  <tuv xml:lang="en-US"><seg>Press <bpt i="1">&lt;b&gt;</bpt>Save<ept i="1">&lt;/b&gt;</ept> in step {0}.</seg></tuv>
  <tuv xml:lang="ja-JP"><seg>手順{0}で<bpt i="1">&lt;b&gt;</bpt>保存<ept i="1">&lt;/b&gt;</ept>を押します。</seg></tuv>
</tu>
"""


def write_memory(path: Path, units: int) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4"><header/><body>\n')
        file.writelines(map(UNIT.format, range(units)))
        file.write("</body></tmx>\n")


def measure(path: Path) -> tuple[int, float, float]:
    """The pairs, the CPU seconds and the peak in MB."""
    start = time.process_time()
    with spooled(read_pairs(path)) as rows:
        pairs = sum(isinstance(row, Pair) for row in rows)
    return pairs, time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("units", type=int, nargs="+")
    for units in parser.parse_args().units:
        with TemporaryDirectory() as folder, multiprocessing.get_context("spawn").Pool(1) as fresh:
            write_memory(path := Path(folder, "memory.tmx"), units)
            pairs, seconds, peak = fresh.apply(measure, (path,))
            print(
                f"{pairs:,} pairs, {path.stat().st_size / 2**20:.0f} MB: {seconds:.1f} s, peak {peak:.0f} MB"
            )


if __name__ == "__main__":
    main()
