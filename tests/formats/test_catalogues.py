import pytest
from files import CAT, causes, outline, read

from ebmt import FileError

HEADER = 'msgid ""\nmsgstr ""\n"Language: {}\\n"\n"Content-Type: text/plain; charset={}\\n"\n\n'
ENTRIES = r"""#: menu.c:1
msgctxt "verb"
msgid "Open"
msgstr "開く"
msgctxt "state"
msgid "Open"
msgstr "表示中"

#, c-format
msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d 個のファイル"

msgid "One row"
msgid_plural "%d rows"
msgstr[0] "%d 行"

#| msgid "old"
msgid ""
"Say \"a\\n\"\t\101\x42\a\n"
  "twice"
msgstr "二度" "言う"

#, c-format, fuzzy
msgid "Close"
msgstr "開く"

msgid "Quit"
msgstr ""

#~| msgid "Sav"
#~ msgid "Save"
#~ msgstr "保存"
"""


@pytest.fixture
def catalogue(tmp_path):
    return lambda content: read(tmp_path / "ja.po", content)


@pytest.mark.parametrize(
    ("charset", "codec"),
    [
        ("UTF-8", "utf-8"),
        ("CHARSET", "utf-8-sig"),
        ("EUC-JP", "euc-jp"),
        ("Shift_JIS", "cp932"),
        ("UTF-8", "utf-16"),
    ],
)
def test_a_catalogue(catalogue, charset, codec):
    rows = catalogue((HEADER.format("ja_JP", charset) + ENTRIES).replace("\n", "\r\n").encode(codec))
    assert outline(rows) == [
        ("開く", "Open"),
        ("表示中", "Open"),
        ("%d 個のファイル", "%d file"),
        ("%d 個のファイル", "%d files"),
        ("%d 行", "%d rows"),
        ("二度言う", 'Say "a\\n"\tAB\a\ntwice'),
        *(30, 33, 37),
    ]
    assert causes(rows) == ["it is marked fuzzy", "it is not translated", "it is obsolete"]


@pytest.mark.parametrize("header", [HEADER.format("en", "UTF-8"), HEADER.format("", "UTF-8"), ""])
def test_japanese_messages(catalogue, header):
    assert outline(catalogue(header + 'msgid "{}"\nmsgstr "{}"'.format(*CAT))) == [CAT]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEADER.format("zh_CN", "UTF-8") + 'msgid "cat"\nmsgstr "猫"', "language is zh_CN"),
        ('msgid "cat"\nmsgstr "chat"', "neither"),
        ('msgid "cat"\nmsgstr "猫', "line 2"),
        ('msgid "cat"\n\nmsgid "dog"\nmsgstr "犬"', "line 3"),
        ('msgid "cat"\nmsgstr "猫"\nmsgid "dog"', "line 3: .*cut short"),
    ],
)
def test_a_faulty_catalogue_is_refused(catalogue, content, message):
    with pytest.raises(FileError, match=message):
        catalogue(content)


def test_an_escape_in_a_catalogue_that_is_no_longer_utf_16(catalogue):
    rows = catalogue(HEADER.format("ja", "UTF-16") + 'msgid "\\101"\nmsgstr "あ"\n')
    assert outline(rows) == [("あ", "A")]
