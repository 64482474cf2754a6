"""Translate inputs whose output must match a pattern, and list those that do not.

    python benchmarks/cases.py benchmarks/data/everyday-cases.tsv

The store is whichever EBMT_DB names. The columns are `to`, `input`, `must` and `must_not`.
"""

import argparse
import csv
import re
from pathlib import Path

from ebmt import Translator


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path)
    with parser.parse_args().file.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))
    passed = 0
    with Translator() as translator:
        for row in rows:
            text = translator.translate(row["input"], row["to"]).text
            is_barred = row["must_not"] and re.search(row["must_not"], text, re.IGNORECASE)
            if re.search(row["must"], text, re.IGNORECASE) and not is_barred:
                passed += 1
            else:
                print(f"{row['input']}\t{text}")
    print(f"{passed} of {len(rows)} pass")


if __name__ == "__main__":
    main()
