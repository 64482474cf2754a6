"""Detects a file's encoding: by its byte-order mark, by what it declares, or by which decoding gives Japanese."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import BinaryIO

from ebmt.errors import FileError, InputError

_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What is called Shift_JIS is nearly always Microsoft's superset, with ①, 髙 and ～.
_ALIASES = dict.fromkeys(("shift_jis", "windows-31j", "x-sjis"), "cp932") | {"x-euc-jp": "euc_jp"}
JAPANESE_CODECS = ("cp932", "euc_jp", "euc_jis_2004")
UNDECODED = re.compile("[\udc80-\udcff]")  # a byte that `surrogateescape` let through
_ISO_2022 = re.compile(rb"\x1b\$[@B]")  # all its bytes are ASCII, so it would pass for UTF-8
_TELLING_LINE = re.compile(rb"^[^\n\x80-\xff\x1b]*+[\x80-\xff\x1b].*", re.MULTILINE)
_SAMPLE = 2**16  # bytes
_FOREIGN = re.compile(r"[^\x00-\x7f]")
_PLAINLY_JAPANESE = re.compile("[ぁ-ヺ]|[一-鿿]{2}")
_WITHIN_LATIN = re.compile(r"(?<=[A-Za-z])[一-鿿](?![^\x00-\x7f])|(?<![^\x00-\x7f])[一-鿿](?=[A-Za-z])")
# Half-width katakana as it is written: a small letter or a voicing mark follows only a letter that can take it.
_HALF_WIDTH_WORD = re.compile("(?<![｡-ﾟ])(?>(?:(?:[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｦｱ-ﾝ])[ｧ-ｮ]?[ｯｰ]?･?){2,})[｡､]?(?![｡-ﾟ])")
_EUC_HALF_WIDTH = re.compile(rb"(?:\x8e[\xa6-\xdf]){4}")  # in CP932, kanji that are all read し or じ
_RARE_LATIN = re.compile(r"(?<![A-Za-z])[\u0180-\u02af](?![A-Za-z])")
_PLAUSIBLE = 0.6
_CLEAR_LEAD = 0.15


def decode(data: bytes, name: str, encoding: str | None = None, declared: str | None = None) -> str:
    """Decode a whole file, without its byte-order mark. Bytes that do not fit are a FileError with their line."""
    codec = detect(io.BytesIO(data), name, encoding, declared)
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(codec, "replace")
        raise FileError(name, undecodable(codec), 1 + len(re.findall(r"\r\n?|\n", before))) from None


def undecodable(codec: str) -> str:
    """The cause to report for a file that this codec cannot decode."""
    name = codec.removesuffix("-sig").upper().replace("_", "-")
    return f"it is not {name}; save the file as UTF-8, or name its encoding with --encoding"


def codec_named(encoding: str) -> str:
    """Python's codec for the name of an encoding. An unknown name is an InputError."""
    try:
        name = codecs.lookup(_ALIASES.get(encoding.lower(), encoding)).name
        b"a.b.".decode(name, "replace")  # base64 and idna are codecs too, and raise
    except (LookupError, ValueError):
        raise InputError(f"There is no encoding {encoding!r}. Try utf-8, utf-16, cp932 or euc-jp.") from None
    return _ALIASES.get(name, name)


def detect(stream: BinaryIO, name: str, encoding: str | None = None, declared: str | None = None) -> str:
    """The codec of a stream, which is left at its start.

    `encoding` is given by the user, and decides. `declared` is what the file says of itself, and counts for less,
    since editors change the encoding and leave the declaration.
    """
    start = stream.read(_SAMPLE)
    stream.seek(0)
    marked = next((codec for mark, codec in _MARKS.items() if start.startswith(mark)), None)
    if encoding:
        codec = codec_named(encoding)
        if marked and not codec.startswith(marked.removesuffix("-sig")):
            own = marked.removesuffix("-sig").upper()
            raise FileError(name, f"its byte-order mark says {own}, not {encoding}; leave out --encoding", 1)
        if codec in ("utf-16", "utf-32") and not marked:
            return _unmarked_wide(start) or f"{codec}-le"
        return marked or codec.removesuffix("-sig")
    if found := marked or _unmarked_wide(start):
        return found
    if b"\0" in start.partition(b"\n")[0]:
        raise FileError(name, "it is not a text file", 1)
    sample = list(_telling_lines(stream))
    stream.seek(0)
    return _by_content(sample, name, declared)


def is_utf8_japanese(line: bytes) -> bool:
    """Whether a line is Japanese in UTF-8. No line in a Japanese code page passes this by chance."""
    return bool(_PLAINLY_JAPANESE.search(_read(line, "utf-8") or ""))


def _unmarked_wide(start: bytes) -> str | None:
    """The codec of UTF-16 that has no byte-order mark, or None.

    In UTF-16, every Latin letter and line end has a zero byte, always on the same side.
    """
    zeros = {"utf-16-be": start[::2].count(0), "utf-16-le": start[1::2].count(0)}
    codec = max(zeros, key=zeros.__getitem__)
    if zeros[codec] * 100 < len(start) or zeros[codec] < 2 * min(zeros.values()):
        return None
    text = start.decode(codec, "replace")[:-1]
    is_text = not re.search("[\0\ufffd]", text) and re.search(r"\s|[A-Za-z]{2}", text)
    # Pairs of ASCII letters read as kanji, so a stray NUL among them proves nothing.
    is_narrow = zeros[codec] * 8 < len(start) and not re.search("[ぁ-ヺ]", text)
    return codec if is_text and not is_narrow else None


def _telling_lines(stream: BinaryIO) -> Iterator[tuple[int, bytes]]:
    """The first lines that are not plain ASCII, with their numbers."""
    number, taken = 1, 0
    while taken < _SAMPLE and (block := stream.read(_SAMPLE) + stream.readline(_SAMPLE)):
        while block[-1] >= 0x80 and len(block) < 3 * _SAMPLE and (more := stream.read(1)):
            block += more  # a long line is not cut inside a character
        block, place = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n"), 0
        for line in _TELLING_LINE.finditer(block):
            number, place = number + block.count(b"\n", place, line.start()), line.start()
            taken += len(line[0])
            yield number, line[0]
        number += block.count(b"\n", place)


def _by_content(sample: list[tuple[int, bytes]], name: str, declared: str | None) -> str:
    lines = [line for _, line in sample if not line.isascii()]
    if not lines:
        return "iso2022_jp_ext" if any(_ISO_2022.search(line) for _, line in sample) else "utf-8"
    faulty = [number for number, line in sample if not _is_utf8(line)]
    if not faulty:
        text = b"\n".join(lines).decode(errors="ignore")
        by_chance = max(text) < "\u0800" and _RARE_LATIN.search(text)  # 猫 in EUC-JP is ǭ in UTF-8
        return "euc_jp" if by_chance and declared is None and _plausibility(lines, "euc_jp") == 1 else "utf-8"
    if 2 * len(faulty) < len(lines) or any(map(is_utf8_japanese, lines)):
        return "utf-8"  # with some damaged lines
    scores = {codec: _plausibility(lines, codec) for codec in JAPANESE_CODECS}
    best = max(scores, key=scores.__getitem__)
    rival = scores["euc_jp" if best == "cp932" else "cp932"]
    is_clear = scores[best] >= max(_PLAUSIBLE, rival + _CLEAR_LEAD)
    if (own := _honoured(declared, lines)) and not (is_clear and own in JAPANESE_CODECS):
        return own
    if is_clear:
        return best
    raise FileError(name, _unknown(b"\n".join(lines)), faulty[0])


def _honoured(declared: str | None, lines: list[bytes]) -> str | None:
    try:
        codec = codec_named(declared or "utf-8")
    except InputError:
        return None
    text = None if codec.startswith("utf") else _read(b"\n".join(lines), codec)
    return codec if text and not re.search("[\x80-\x9f]", text) else None


def _is_utf8(line: bytes) -> bool:
    if len(line) >= _SAMPLE:  # it may have been cut
        return line.decode(errors="replace").count("\ufffd") <= 3
    return _read(line, "utf-8") is not None


def _read(line: bytes, codec: str) -> str | None:
    try:
        return line.decode(codec)
    except UnicodeError:
        return None


def _plausibility(lines: list[bytes], codec: str) -> float:
    """The share of the decoded characters that are usual in Japanese. A wrong codec gives rare ones, or none."""
    usual = total = 0.0
    for line in lines:
        text = line.decode(codec, "replace")
        characters = _FOREIGN.findall(text)
        total += len(characters)
        if text.count("\ufffd") * 20 > len(characters) or (codec == "cp932" and _EUC_HALF_WIDTH.search(line)):
            continue
        usual += sum(map(_weight, characters)) + sum(map(len, _HALF_WIDTH_WORD.findall(text))) * 0.9
        if not _PLAINLY_JAPANESE.search(text):  # don’t in Windows-1252 is don稚 in CP932
            usual -= len(_WITHIN_LATIN.findall(text))
    return usual / max(total, 1)


def _weight(character: str) -> float:
    """How usual a character is, by its row in JIS X 0208: 1 for kana, marks and the first level of kanji."""
    code = character.encode("cp932", "ignore")
    if len(code) < 2 or "\ue000" <= character <= "\uf8ff":
        return 0
    return 1 if code < b"\x83\x9f" or b"\x87\x40" <= code < b"\x98\x9f" else 0.4


def _unknown(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    guess = from_bytes(sample, cp_isolation=["cp1252", "cp932", "euc_jp", "gb18030", "big5", "cp949"]).best()
    return (
        "it is not UTF-8, and its encoding cannot be told; save the file as UTF-8, or name the encoding, "
        f"as in --encoding {guess.encoding if guess else 'cp932'}"
    )
