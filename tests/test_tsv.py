import pytest

from ebmt import FileError
from ebmt.formats.pairs import BadRow, Pair
from ebmt.formats.tsv import read_tsv

PLAIN = "ja\ten\n猫です。\tIt is a cat.\n"


@pytest.fixture
def read(tmp_path):
    def rows(content):
        path = tmp_path / "pairs.tsv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return list(read_tsv(path))

    return rows


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32")),
        *(f"\ufeff{PLAIN}".encode(encoding) for encoding in ("utf-16-be", "utf-32-be", "utf-8-sig")),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.rstrip(),
        PLAIN.replace("\n", "\t\t\n") + "\t\t\n\n",
        "id\t English \t日本語\n7\tIt is a cat.\t猫です。\n",
        "ＪＡ\ten_US\n猫です。\tIt is a cat.\n",
        '"ja"\t"en"\n"猫です。"\t"It is a cat."\n',
    ],
)
def test_ways_of_saving_one_pair(read, content):
    assert read(content) == [Pair("猫です。", "It is a cat.", 2)]


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ('"Yes."', '"Yes."'),
        ('"Yes," he said.', '"Yes," he said.'),
        ('"Yes', '"Yes'),
        ('"He said ""yes""."', 'He said "yes".'),
        ('"Yes.\nNo."', "Yes.\nNo."),
        ('"Yes.\n\n""No."""', 'Yes.\n\n"No."'),
        ("Yes\u2028no", "Yes\u2028no"),
    ],
)
def test_quotation_marks(read, field, text):
    rows = read(f'ja\ten\nはい\t{field}\n五\tfive"\n')
    assert [row[:2] for row in rows] == [("はい", text), ("五", 'five"')]
    assert rows[1].line == 3 + field.count("\n")


def test_bad_rows_do_not_stop_the_rest(read):
    rows = read("ja\ten\n猫\n猫\tcat\tfeline\nja\ten\n".encode() + b"\xff\tcat\n" + "犬\tdog\n".encode())
    assert [row.line for row in rows if isinstance(row, BadRow)] == [2, 3, 4, 5]
    assert rows[-1] == Pair("犬", "dog", 6)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "line 1: .*header"),
        ("猫\tcat\n", "line 1: .*header"),
        ("ja,en\n猫,cat\n", "line 1: .*tab"),
        ("ja\ten\tEnglish\n", "more than one `en`"),
        (PLAIN.encode("cp932"), "line 2: .*UTF-8"),
        (PLAIN.encode("euc-jp"), "line 2: .*UTF-8"),
        (PLAIN.encode("iso-2022-jp"), "line 2: .*ISO-2022-JP"),
        ("日本語\t英語\n".encode("cp932"), "line 1: .*UTF-8"),
        (PLAIN.encode("utf-16-le"), "UTF-8"),
        (PLAIN.encode("utf-16")[:-1], "UTF-16"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused(read, content, message):
    with pytest.raises(FileError, match=rf"pairs\.tsv.*{message}"):
        read(content)
