"""Two text files, of which each line translates the same line of the other."""

from collections.abc import Iterator
from itertools import zip_longest

from ebmt.errors import FileError
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.rows import EmptyFileError, NoPairsError, Pair, by_script
from ebmt.text.language import JAPANESE_LETTER, Language, guess_language


def read_parallel(japanese: OpenFile, english: OpenFile) -> Iterator[Pair]:
    """Pair the lines of two files.

    Different lengths are a FileError, since nothing shows where they fell out of step.
    """
    lengths = [0, 0]  # up to the last line that is not blank
    differing = with_japanese = without_english = 0
    for number, lines in enumerate(zip_longest(japanese.lines(), english.lines(), fillvalue=""), 1):
        lengths = [number if line.strip() else length for line, length in zip(lines, lengths, strict=True)]
        if number in lengths:
            ja, en = by_script(*(line.rstrip("\r\n") for line in lines))
            differing += ja != en
            with_japanese += bool(JAPANESE_LETTER.search(ja))
            without_english += not en.isascii() and guess_language(en) is Language.JA
            yield Pair(ja, en, number, japanese.name)
    if lengths[0] != lengths[1]:
        cause = f"it has {lengths[0]:,} lines, and {english.name} has {lengths[1]:,}; they must match line by line"
        raise FileError(japanese.name, cause)
    if not lengths[0]:
        raise EmptyFileError(japanese.name, "it is empty")
    if differing and not with_japanese:
        raise NoPairsError(japanese.name, f"neither it nor {english.name} is in Japanese")
    if 2 * without_english > lengths[0]:
        raise NoPairsError(english.name, f"neither it nor {japanese.name} is in English")
