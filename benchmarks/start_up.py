"""Time the first run, which builds the caches and the default store, and later runs of one sentence.

    python benchmarks/start_up.py

Later runs are compared with loading GiNZA and parsing the same sentence. Linux and macOS only.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from statistics import median

JAPANESE, ENGLISH = "私は昨日新しい車を買いました。", "I bought a new car yesterday."
GINZA = f"import spacy; spacy.load('ja_ginza', exclude=['ner'])('{JAPANESE}')"
RUNS = 3


def run(arguments: list[str], environment: dict[str, str]) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], env=environment, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{arguments} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter).parse_args()
    with tempfile.TemporaryDirectory() as folder:
        environment = {**os.environ, "EBMT_CACHE": f"{folder}/cache", "EBMT_DB": f"{folder}/examples.db"}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
        print(
            "first run: {:.0f} s, {:.0f} MB".format(*run(["-m", "ebmt", "translate", JAPANESE], environment))
        )
        commands = {
            "GiNZA alone": ["-c", GINZA],
            "into English": ["-m", "ebmt", "translate", JAPANESE],
            "into Japanese": ["-m", "ebmt", "translate", ENGLISH],
        }
        rounds = [
            {name: run(command, environment) for name, command in commands.items()} for _ in range(RUNS)
        ]
    seconds = {name: median(each[name][0] for each in rounds) for name in commands}
    for name, taken in seconds.items():
        memory = max(each[name][1] for each in rounds)
        print(f"{name}: {taken:.2f} s, {taken / seconds['GiNZA alone']:.2f} times GiNZA, {memory:.0f} MB")


if __name__ == "__main__":
    main()
