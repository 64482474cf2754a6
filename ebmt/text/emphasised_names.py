"""Single words between asterisks, which software documentation uses for the names of parameters: *path*.

In other text they are stressed words, and are translated. A name is kept whole, with its asterisks, as code is.
"""

import re
from collections.abc import Callable

EMPHASISED = re.compile(r"(?<![*\w\\])\*([A-Za-z_]\w{0,40})\*(?![*\w])", re.ASCII)

IsName = Callable[[str], bool]


def as_code(text: str, is_name: IsName) -> str:
    """The text with each name in backquotes, so that its asterisks are not taken for marks. No offset changes."""
    return EMPHASISED.sub(lambda found: f"`{found[1]}`" if is_name(found[1]) else found[0], text)
