import gzip

import pytest
from files import CAT, DOG, causes, outline, read

from ebmt import FileError, InputError, ReadOptions

ROWS = "猫です。\tIt is a cat.\n犬です。\tIt is a dog.\n"
REVERSED = "It is a cat.\t猫です。\nIt is a dog.\t犬です。\n"
PLAIN = f"ja\ten\n{ROWS}"


@pytest.fixture
def table(tmp_path):
    return lambda content, **options: read(tmp_path / "pairs.txt", content, **options)


def around(before, after, rows=ROWS):
    return "".join(f"{before}{row}{after}\n".format(n) for n, row in enumerate(rows.splitlines(), 1))


@pytest.mark.parametrize(
    "content",
    [
        *(
            PLAIN.encode(codec)
            for codec in ("utf-8-sig", "utf-16", "utf-16-le", "cp932", "euc-jp", "iso-2022-jp")
        ),
        f"\ufeff{PLAIN}".encode("utf-8-sig"),
        gzip.compress(PLAIN.encode("cp932"), mtime=0),
        PLAIN.replace("\n", "\r\n") + "\x1a",
        PLAIN.replace("\n", "\r"),
        PLAIN.rstrip(),
        PLAIN.replace("\n", "\t\t\n\n") + "\t\t\n \n",
        *(text.replace("\t", mark) for text in (PLAIN, ROWS, REVERSED) for mark in "\t,;"),
        *(around('"', '"', text.replace("\t", f'"{mark}"')) for text in (PLAIN, ROWS) for mark in "\t,;"),
        "ja\ten\n" + around('"', '"', ROWS.replace("\t", '"\t"')),
        "sep=;\n" + PLAIN.replace("\t", ";"),
        *(f"{header}\n{ROWS}" for header in ("ＪＡ\ten_US", "JAPANESE \tenglish", "和文\t英文", "# ja\ten")),
        *(f"{header}\n{ROWS}" for header in ("日本語（原文）\t英語（訳文）", "Japanese Text\tEnglish (US)")),
        *(f"{header}\n{ROWS}" for header in ("日本語\tTranslation", "word\tmeaning", "jaText\tenText")),
        *(f"{header}\n{rows}" for header in ("原文\t訳文", "Source\tTarget") for rows in (ROWS, REVERSED)),
        f"source\tja\n{REVERSED}",
        f"対訳表\n\nExported: 2024-01-02\nSource\tja\n{PLAIN}",
        f"Source\tTarget\n{PLAIN}",
        "ID\t備考\t英語\t日本語\tEnglish notes\n" + around("{}\t要確認\t", "\tSee above", REVERSED),
        "ja\ten\tzh\tja_sentence\n" + around("", "\t是猫\t長い文です。"),
        "key\t原文\t訳文\tコメント\n" + around("k{}\t", "\t見出し"),
        around("{}\t", ""),
        around("menu.item{}\t", "\t2024-01-02"),
        around("", "\tCC-BY 2.0 (France) Attribution: example.org #{}", REVERSED),
        around("animals\t", ""),
        "猫です。\tIt is a cat.\tchecked twice\n犬です。\tIt is a dog.\n",
        "猫です。\tIt is a cat.\nIt is a dog.\t犬です。\n",
        f"# made by a script, from logs\n{ROWS}",
    ],
    ids=lambda content: ascii(content[:24]),
)
def test_ways_of_saving_one_table(table, content):
    assert outline(table(content)) == [CAT, DOG]


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ('"Yes."', '"Yes."'),
        ('"Yes," he said.', '"Yes," he said.'),
        ('"Yes', '"Yes'),
        ('"He said ""yes""."', 'He said "yes".'),
        ('"Yes.\nNo."', "Yes.\nNo."),
        ('"Yes.\tNo."', "Yes.\tNo."),
        ('"Yes.\n\n""No."""', 'Yes.\n\n"No."'),
        ("Yes\u2028no", "Yes\u2028no"),
        ("'=1", "'=1"),
    ],
)
def test_quotation_marks_between_tabs(table, field, text):
    rows = table(f'ja\ten\nはい\t{field}\n五\tfive"\n')
    assert outline(rows) == [("はい", text), ("五", 'five"')]
    assert rows[1].line == 3 + field.count("\n")


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        (
            'はい。\t"Yes, I do."\r\n猫\tcat\r\n',
            [("はい。", "Yes, I do."), ("猫", "cat")],
        ),  # as Excel saves it
        ('「はい」\t"Yes, I do."\n猫\tcat\n', [("「はい」", '"Yes, I do."'), ("猫", "cat")]),
        ('「猫」だよ\t"Yes, a cat"\n猫\tcat\n', [("「猫」だよ", "Yes, a cat"), ("猫", "cat")]),
        ('"(%1$u,%2$u)の行";"row (%u,%u)"\n', [("(%1$u,%2$u)の行", "row (%u,%u)")]),
        ('"%s"\t"%s"\n猫\tcat\n', [('"%s"', '"%s"'), ("猫", "cat")]),
        ('"止まれ\tStop"\n', [('"止まれ', 'Stop"')]),
        ('ja,en\r\n猫,"a\r\nb, ""c"""\r\n', [("猫", 'a\nb, "c"')]),
        ('en,ja\n"Hello,\nyou, there",やあ\n', [("やあ", "Hello,\nyou, there")]),
        ('ja, en\n猫, "cat, tom"\n', [("猫", "cat, tom")]),
        ('ja,en\n猫,"cat\n犬,dog\n五,five"\n', [2, ("犬", "dog"), ("五", 'five"')]),
        ('ja,en\n猫,"cat\n犬,"dog"\n', [2, ("犬", "dog")]),
        ('ja,en\n"猫,cat\n犬,dog\n', [2, ("犬", "dog")]),
        ("猫,cat\nやあ,Hello, you\nはい,Yes, sir\n", [("猫", "cat"), 2, 3]),
        ("やあ;Hello, you\n", [("やあ", "Hello, you")]),
        ("日本語\tJapanese\n英語\tEnglish\n", [("日本語", "Japanese"), ("英語", "English")]),
        ("単語\tword\n原文\tsource\n", [("単語", "word"), ("原文", "source")]),
        ("Phrase A\tPhrase B\n猫\tcat\n", [1, ("猫", "cat")]),
        ("猫\tcat\nja\ten\n犬\tdog\n", [1, ("犬", "dog")]),
        ("OK\tOK\nLinux\tLinux\nOpen\t開く\n", [("OK", "OK"), ("Linux", "Linux"), ("開く", "Open")]),
        ("ja,en,source\n猫,'=' expected,\n犬,'-1,\n", [("猫", "'=' expected"), ("犬", "-1")]),
        ("ja\ten\n", []),
    ],
)
def test_rows(table, content, rows):
    assert outline(table(content)) == rows


def test_bad_rows_do_not_stop_the_rest(table):
    rows = table("ja\ten\n猫\n猫\tcat\tfeline\nja\ten\n".encode() + b"\xff\tcat\n" + "犬です\tdog\n".encode())
    assert outline(rows) == [2, 3, 4, 5, ("犬です", "dog")]
    assert len(set(causes(rows))) == 4


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("猫です。\n犬です。\n", "no columns.*--parallel"),
        ("ja\ten\tEnglish\n", r"line 1: several .*English: 2 \('en'\), 3 .*--columns"),
        ("日本語,英語,英語（改訂）\n猫,cat,tom\n", "several .*English"),
        ("猫\tneko\tcat\n犬\tinu\tdog\n", "several .*English"),
        ("猫\tねこ\tcat\n犬\tいぬ\tdog\n", "several .*Japanese"),
        ("ja\tfr\n猫\tchat\n", "no column .*English"),
        ("ja\tsource\n猫\tpets\n", "no column .*English"),
        ("pet.cat\t猫\npet.dog\t犬\n", "no column .*English"),
        ("猫\tねこ\n犬\tいぬ\n", "no column .*English"),
        ("cat\tchat\ndog\tchien\n", "no column .*Japanese"),
        (PLAIN.encode("utf-16")[:-1], "UTF-16"),
        (PLAIN.encode() + ROWS.encode("cp932") * 2, "line 4: .*UTF-8"),
        (ROWS.encode("cp932") * 4000 + ROWS.encode(), "line 8001: .*one encoding"),
        (gzip.compress(PLAIN.encode(), mtime=0)[:-9], "cut short"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "XLS"),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_a_doubtful_file_is_refused(table, content, message):
    with pytest.raises(FileError, match=rf"pairs\.txt.*{message}"):
        table(content)


@pytest.mark.parametrize("columns", [("日本語", "FINAL"), ("1", "3"), (1, "Final"), ("a", "C"), ("C", "A")])
def test_columns_can_be_named(table, columns):
    content = "Animals\n日本語,Draft,Final\n猫,kat,cat\n犬,dok,dog\n"
    assert outline(table(content, columns=columns)) == [("猫", "cat"), ("犬", "dog")]


def test_a_column_that_is_not_there(table):
    with pytest.raises(FileError, match=r"no column 'eng', only 1 \('ja'\), 2 \('en'\)"):
        table(PLAIN, columns=("ja", "eng"))
    with pytest.raises(InputError, match="two different columns"):
        ReadOptions(columns=("ja", "ja"))


@pytest.mark.parametrize(
    "first", ["# Glossary in tab-separated format -*- coding: utf-8 -*-\n", "#用語集\tv2\n", ""]
)
@pytest.mark.parametrize(
    "comments", [("\t動物の名前", "", ""), ("\t注意", "\t注意", "\t旧訳"), ("", "\tsee above", "")]
)
def test_a_translators_glossary(table, first, comments):
    content = first + "cat\t猫{}\npsql\tpsql{}\ncat\tネコ{}\n".format(*comments)
    assert outline(table(content, is_glossary=True)) == [("猫", "cat"), ("psql", "psql"), ("ネコ", "cat")]


def test_json_lines(tmp_path):
    lines = [
        '{"id": 1, "JA": "猫です。", "English": "It is a cat.", "source": "pets"}',
        '{"translation": {"en": "It is a dog.", "ja": "\\u72acです。"}}',
        "",
        '{"source": "It is a cat.", "target": "猫です。"}',
        '["犬です。", "It is a dog."]',
        '{"ja": "猫", "en": ["cat"]}',
        '{"ja": "猫", "en": "cat", "en": "tom"}',
        '{"ja": "猫"}',
        '{"ja": "猫", "en": "c',
        "[" * 100_000,
    ]
    rows = read(tmp_path / "pairs.jsonl", "\r\n".join(lines))
    assert outline(rows) == [CAT, DOG, CAT, DOG, 6, 7, 8, 9, 10]
    assert [row.source for row in rows[:3]] == ["pets", None, None]
    with pytest.raises(FileError, match="line 1: it is not JSON Lines"):
        read(tmp_path / "pairs.json", '[\n  {\n "ja": "猫",\n "en": "cat"\n }\n]')


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (f"漢字\tFinal\n{ROWS}", [1, CAT, DOG]),
        ("漢字,Final\n猫,cat\n犬,dog\n", [1, ("猫", "cat"), ("犬", "dog")]),
        ("漢字,kanji\n猫,cat\n", [("漢字", "kanji"), ("猫", "cat")]),
        ("日本,Japan\n猫,cat\n", [("日本", "Japan"), ("猫", "cat")]),
        (f"単語\tword\n{ROWS}", [("単語", "word"), CAT, DOG]),
    ],
)
def test_a_first_row_with_one_known_name_is_a_header_if_it_is_unlike_the_rest(table, content, expected):
    assert outline(table(content)) == expected


def test_a_column_beyond_the_header(tmp_path):
    content = "A\tB\nja\tnote\n猫\tpet\tcat\n"
    assert outline(read(tmp_path / "terms.tsv", content, is_glossary=True, columns=("ja", 3))) == [
        ("猫", "cat")
    ]
