"""Tells which language a code or a name in a file means."""

import re
from functools import cache

from ebmt.text.language import Language
from ebmt.text.tables import read_table


@cache
def language_names() -> dict[str, Language]:
    return {row["name"]: Language(row["language"]) for row in read_table("ebmt.formats", "languages")}


def language_of(code: str | None) -> Language | None:
    """The language of a code or a name, such as `ja-JP`, `JA` or `jpn`. None for any but Japanese and English."""
    first, *rest = re.split(r"[-_.@ ]", (code or "").strip().lower())
    return None if first == "ja" and "latn" in rest else language_names().get(first)
