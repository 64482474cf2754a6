"""Translate real message catalogues afresh, and have gettext check every entry's format directives.

    python benchmarks/catalogues.py /usr/share/locale/ja/LC_MESSAGES/{apt,gtk20,tar}.mo

A compiled catalogue has lost its flags, so each message whose own translation passes as `c-format` gets that
flag. The store is whichever EBMT_DB names. Needs `msgfmt`.
"""

import argparse
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import polib

from ebmt import Translator


def refused(path: Path) -> list[polib.POEntry]:
    """The entries in which `msgfmt --check-format` finds a fault."""
    command = [
        "msgfmt",
        "--check-format",
        "--use-fuzzy",
        "--output-file",
        str(path.with_suffix(".mo")),
        str(path),
    ]
    complaints = subprocess.run(command, capture_output=True, encoding="utf-8", check=False).stderr
    entries = polib.pofile(str(path))
    lines = {int(line) for line in re.findall(r"\.po:(\d+):", complaints)}
    return [
        max((one for one in entries if (one.linenum or 0) <= line), key=lambda one: one.linenum or 0)
        for line in lines
    ]


def without_japanese(compiled: Path, path: Path) -> None:
    subprocess.run(["msgunfmt", "--output-file", str(path), str(compiled)], capture_output=True, check=True)
    catalogue = polib.pofile(str(path))
    for entry in catalogue:
        entry.flags = ["c-format"] if "%" in entry.msgid + entry.msgid_plural else []
    catalogue.save(str(path))
    others = {entry.msgid for entry in refused(path)}
    for entry in catalogue:
        entry.flags = [] if entry.msgid in others else entry.flags
        entry.msgstr, entry.msgstr_plural = "", dict.fromkeys(entry.msgstr_plural, "")
    catalogue.save(str(path))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("catalogues", type=Path, nargs="+", help=".mo files")
    catalogues = parser.parse_args().catalogues
    with Translator() as translator, TemporaryDirectory() as folder:
        blank, filled = Path(folder, "blank.po"), Path(folder, "filled.po")
        for compiled in catalogues:
            without_japanese(compiled, blank)
            translator.translate_file(blank, filled, "ja")
            entries, faults = polib.pofile(str(filled)), refused(filled)
            empty = [entry for entry in entries if not entry.msgstr and not any(entry.msgstr_plural.values())]
            for entry in (*faults, *empty):
                print(entry)
            formats = sum("c-format" in entry.flags for entry in entries)
            print(
                f"{compiled.name}: {len(entries)} entries, {formats} c-format,",
                f"{len(empty)} left empty, {len(faults)} refused",
            )


if __name__ == "__main__":
    main()
