"""Regular expressions must match alike on every Python that the package claims."""

import re
from pathlib import Path

import pytest

import ebmt
from ebmt.text.protection import PROTECTED

POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)(?:[*+?]|\{+[\d,]+\}+)\+")


def test_no_group_is_repeated_possessively():
    """Before Python 3.11.5, `(?:ab?c)*+` also takes the `a` of a failed round. `(?>(?:ab?c)*)` does not."""
    found = [
        f"{path}:{number}"
        for path in Path(ebmt.__file__).parent.rglob("*.py")
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if POSSESSIVE_GROUP.search(line)
    ]
    assert found == []


@pytest.mark.parametrize(
    ("text", "spans"), [("🎉おめでとう🎉", ["🎉", "🎉"]), ("家族👨‍👩‍👧が好き", ["👨‍👩‍👧"])]
)
def test_an_emoji_leaves_the_letter_after_it(text, spans):
    assert [span[0] for span in PROTECTED.finditer(text)] == spans
