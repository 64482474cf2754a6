import stat

import pytest

from ebmt import FileError, InputError
from ebmt.formats.encodings import decode
from ebmt.formats.languages import language_of
from ebmt.formats.markup import xml
from ebmt.formats.writing import whole_file

TEXT = "猫です。\tIt is a cat.\r\n"
UNICODE = [f"utf-{form}" for form in ("8", "8-sig", "16", "16-le", "16-be", "32")]


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        *((TEXT, codec) for codec in (*UNICODE, "cp932", "euc_jp", "iso2022_jp")),
        *(
            (f"{word}\tword\n", codec)
            for word in ("猫", "納期", "ねこ", "ｶﾀｶﾅのﾃﾞｰﾀ")
            for codec in ("cp932", "euc_jp")
        ),
        ("①髙橋さん～\n", "cp932"),
        ("①の手順です\n", "euc_jis_2004"),
        ("café ×\n", "utf-8"),
        ("ascii\n" * 30_000 + TEXT, "cp932"),
        ("あ" * 100_000, "utf-8"),
        ("aあ" + "い" * 200_000, "cp932"),
        ("", "utf-8"),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_a_text_is_read_as_it_was_written(text, codec):
    assert decode(text.encode(codec), "f") == text


@pytest.mark.parametrize("codec", ["utf-16-be", "utf-32-be"])
def test_a_big_endian_mark(codec):
    assert decode(f"\ufeff{TEXT}".encode(codec), "f") == TEXT


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("ok\nI don’t know.\n".encode("cp1252"), "line 2: .*--encoding"),
        ("café au lait\n".encode("cp1252"), "line 1: .*--encoding"),
        (TEXT.encode() * 3 + b"\xff\n", "line 4: it is not UTF-8"),
        ("ｶﾀｶﾅ".encode("cp932"), "cannot be told"),  # 鏡凝 in EUC-JP
        (TEXT.encode() + TEXT.encode("cp932") * 3, "line 2: it is not UTF-8"),
        (TEXT.encode("utf-16") + b"a", "line 2: it is not UTF-16"),
        (b"\x89PNG\0\0\0\0\r\n", "not a text file"),
    ],
)
def test_doubtful_bytes_are_refused(data, message):
    with pytest.raises(FileError, match=message):
        decode(data, "f")


def test_the_user_overrides_and_a_declaration_settles_doubt():
    assert decode(b"don\x92t", "f", "windows-1252") == decode(b"don\x92t", "f", None, "cp1252") == "don’t"
    assert decode("①".encode("cp932"), "f", "Shift_JIS") == "①"
    assert decode(TEXT.encode(), "f", None, "Shift_JIS") == TEXT
    assert decode(TEXT.encode("utf-8-sig"), "f", "utf-8") == TEXT
    for codec in ("base64", "idna"):
        with pytest.raises(InputError, match=f"no encoding '{codec}'"):
            decode(b"", "f", codec)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "file"
    path.write_bytes(b"old")
    path.chmod(0o600)
    mode = stat.S_IMODE(path.stat().st_mode)
    with pytest.raises(KeyboardInterrupt), whole_file(path) as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])
    with whole_file(path) as file:
        file.write(b"new")
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (b"new", mode)


def test_a_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    (path := tmp_path / "file").write_bytes(b"old")
    monkeypatch.setattr("os.access", lambda *_: False)  # root may write whatever the mode says
    with pytest.raises(FileError, match="read-only"), whole_file(path) as file:
        file.write(b"new")
    assert path.read_bytes() == b"old"


def test_a_link_to_itself_cannot_be_written(tmp_path):
    (path := tmp_path / "file").symlink_to(path)
    with pytest.raises(FileError, match="cannot be written"), whole_file(path):
        pass


def test_xml_loads_nothing_and_is_of_limited_depth(tmp_path):
    (other := tmp_path / "other.txt").write_text("private", encoding="utf-8")
    with pytest.raises(FileError, match=r"line 2: .*never loaded"):
        xml.parse(f'<!DOCTYPE a [<!ENTITY e SYSTEM "{other.as_uri()}">]>\n<a>&e;</a>', "f")
    with pytest.raises(FileError, match="deeper than the limit of 256"):
        xml.parse("<a>" * 300 + "</a>" * 300, "f")
    assert xml.parse('<?xml version="1.0" encoding="UTF-16"?><a>猫</a>', "f").text == "猫"


def test_language_codes():
    codes = ("ja-JP", "JA", "ja_jp", "jpn", "EN-us", "jav", "ja-Latn", None)
    assert [language_of(code) for code in codes] == [*["ja"] * 4, "en", None, None, None]
