"""Each format keeps everything but the language."""

import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from translate.storage import po, xliff

from ebmt import FileError, InputError, Translator
from ebmt.formats.documents import limits
from ebmt.formats.documents.document import Answers
from ebmt.formats.documents.reading import read_document
from ebmt.text.language import Language

JA, EN = "私はギターを弾きます。", "I play the guitar."
PAIRS = {
    JA: EN,
    "猫": "cat",
    "犬": "dog",
    "%d匹の猫": "%d cats",
    "%2$sの%1$sを開きます。": "Open %s of %s.",
    "消えました。": "%s is gone.",
    "研究&開発 <script>": "research",
    "a*b|c": "product",
}


@pytest.fixture(scope="module")
def translator(_empty_file, tmp_path_factory):
    with Translator(
        shutil.copyfile(_empty_file, tmp_path_factory.mktemp("documents") / "examples.db")
    ) as opened:
        for ja, en in PAIRS.items():
            opened.add_example(ja, en)
        yield opened


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"<P CLASS=a>\n  {EN}\n  {EN}\n<li>cat", f"<P CLASS=a>\n  {JA}\n  {JA}\n<li>猫"),
        ("I play\n  the <a\nhref='a>b'>guitar</a>.", "私は<a\nhref='a>b'>ギター</a>を弾きます。"),
        ("I play the <code>cat <b>dog</b></code>.", "私は<code>cat <b>dog</b></code>を弾きます。"),
        ("I play<!-- cat --> the guitar.", f"{JA}<!-- cat -->"),
        ("<a href=a>cat</a> <a href=b>dog</a>", "<a href=a>猫</a> <a href=b>犬</a>"),
        (
            "<img alt=cat src=cat><input type=submit value='dog'>",
            "<img alt=\"猫\" src=cat><input type=submit value='犬'>",
        ),
        (
            '<html lang="en"><meta charset="Shift_JIS"><title>cat</title>',
            '<html lang="ja"><meta charset="utf-8"><title>猫</title>',
        ),
        ('<p lang="en-US">cat</p><p lang="fr">cat</p>', '<p lang="ja">猫</p><p lang="fr">猫</p>'),
        ("<script>a<b; '<p>cat'</script><pre>cat</pre>dog", "<script>a<b; '<p>cat'</script><pre>cat</pre>犬"),
        ('<div translate="no"><div>cat</div>cat</div>dog', '<div translate="no"><div>cat</div>cat</div>犬'),
        ("cat &amp; d&#111;g<br>&copy; 1 < 2", "猫 &amp; 犬<br>&copy; 1 &lt; 2"),
        ("<ruby>猫<rt>ねこ</rt></ruby>", "<ruby>cat<rt>ねこ</rt></ruby>"),
        ("ギ\rター", "guitar"),
        ("", ""),
    ],
)
def test_html(translator, text, expected):
    assert translator.translate(text, format="html").text == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("---\ntitle: cat\n---\n# cat #\n\ndog\n===\n", "---\ntitle: cat\n---\n# 猫 #\n\n犬\n===\n"),
        (
            "> 1. I play the\r\n>    **guitar**.\r\n>    cat  \r\n>    dog\r\n",
            "> 1. 私は**ギター**を弾きます。\r\n>    猫  \r\n>    犬\r\n",
        ),
        ("```\ncat\n```\n\n    dog\n\n- [ ] cat\n", "```\ncat\n```\n\n    dog\n\n- [ ] 猫\n"),
        ("| cat | `dog` |\n|---|--:|\n| product | 1 |\n", "| 猫 | `dog` |\n|---|--:|\n| a\\*b\\|c | 1 |\n"),
        (
            '![cat](cat.png "cat")\n\n[dog]\n\n[dog]: dog.html\n',
            '![猫](cat.png "cat")\n\n[犬][dog]\n\n[dog]: dog.html\n',
        ),
        ("---\rtitle: cat\r---\rdog\r", "---\rtitle: cat\r---\r犬\r"),
        ("<div>\ncat\n</div>\n\ndog", "<div>\n猫\n</div>\n\n犬"),
    ],
)
def test_markdown(translator, text, expected):
    assert translator.translate(text, format="markdown").text == expected


@pytest.mark.parametrize("format", ["html", "markdown"])
def test_an_example_cannot_bring_markup(translator, format):
    assert "<script>" in translator.translate("research").text
    assert "<script>" not in translator.translate("research", format=format).text


def test_srt(translator):
    frame = (
        "1\r\n00:00:01,000 --> 00:00:02,000\r\n{}\r\n\r\n2\r\n00:00:03,000 --> 00:00:04,000 X1:1\r\n{}\r\n"
    )
    text = frame.format("<i>I play the\r\npiano.</i>", "{\\an8}- cat\r\n- dog")
    assert translator.translate(text, format="srt").text == frame.format(
        "<i>私はピアノを\r\n弾きます。</i>", "{\\an8}- 猫\r\n- 犬"
    )


CATALOGUE = r"""# A comment
msgid ""
msgstr ""
"Language: \n"
"Content-Type: text/plain; charset=CHARSET\n"
"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\n"

msgid   "dog"
msgstr  "わんこ"

#, fuzzy
#~ msgid "old"
#~ msgstr ""

#: main.c:1
msgctxt "pet"
msgid "cat"
msgstr ""

#, c-format
#| msgid "before"
msgid ""
"\n"
"\t%d cats\n"
"Open `%s` of %*d.\n"
msgstr ""

#, c-format
msgid "cat"
msgid_plural "%d cats"
msgstr[0] ""
msgstr[1] ""

#, c-format
msgid "%s is gone."
msgstr ""

#, python-format
msgid "Open %s of %d."
msgstr ""
"""


def test_po(translator):
    text = translator.translate(CATALOGUE, format="po").text
    header, kept, old, whole, lines, plural, gone, python = po.pofile.parsestring(text.encode()).units
    assert (
        header.target
        == "Language: ja\nContent-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=1; plural=0;\n"
    )
    assert 'msgid   "dog"\nmsgstr  "わんこ"\n' in text
    assert old.isobsolete()
    assert [unit.isfuzzy() for unit in (kept, whole, lines, plural, gone)] == [
        False,
        False,
        True,
        False,
        True,
    ]
    assert (whole.target, plural.target.strings) == ("猫", ["%d匹の猫"])
    assert lines.target == "\n\t%1$d匹の猫\n%4$*3$dの`%2$s`を開きます。\n"
    assert "%s" in gone.target
    assert 0 <= python.target.index("%s") < python.target.index("%d")
    assert translator.translate(text, format="po").text == text


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="needs gettext")
def test_gettext_accepts_every_entry(translator, tmp_path):
    text = translator.translate(CATALOGUE, format="po").text.encode()
    command = ["msgfmt", "--check-format", "--use-fuzzy", "-o", tmp_path / "out.mo", "-"]
    assert subprocess.run(command, input=text, capture_output=True).stderr == b""


def test_a_message_whose_directives_would_change_stays_empty(translator):
    text = '#, c-format\nmsgid "50% done by the cat"\nmsgstr ""\n'
    assert translator.translate(text, format="po").text == text


XLIFF_1 = """<?xml version="1.0" encoding="UTF-8"?>
<!-- A comment -->
<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">
  <file original="a" datatype="plaintext" source-language="en-US"><body>
    <trans-unit id="1">
      <source>cat</source>
      <note>dog</note>
    </trans-unit>
    <trans-unit id="2"><source>dog</source><target>わんこ</target></trans-unit>
    <group translate="no"><trans-unit id="3"><source>dog</source></trans-unit></group>
    <trans-unit id="4"><source>I play the <g id="1">guitar</g>.<x id="2"/></source><target/></trans-unit>
    <trans-unit id="5">
      <source><bpt id="1">&lt;b></bpt>cat<ept id="1">&lt;/b></ept> &amp; &lt;i>dog&lt;/i></source></trans-unit>
    <trans-unit id="6"><source>cat. dog</source>
      <seg-source><mrk mtype="seg" mid="1">I play the guitar.</mrk> <mrk mtype="seg" mid="2">dog</mrk></seg-source>
      <target><mrk mtype="seg" mid="1"/> <mrk mtype="seg" mid="2"/></target></trans-unit>
  </body></file>
</xliff>
"""
XLIFF_2 = """<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="ja"><file id="f"><unit id="1">
<segment><source>猫</source></segment><segment><source>私は<pc id="1"><ph id="2"/></pc>を弾きます。</source></segment>
</unit></file></xliff>"""


def test_xliff_1(translator):
    text = translator.translate(XLIFF_1, format="xliff").text
    assert text.startswith('<?xml version="1.0" encoding="UTF-8"?>\n<!-- A comment -->')
    assert '<source>cat</source>\n      <target state="translated">猫</target>\n      <note>' in text
    review = '<target state="needs-review-translation">'
    assert f'{review}私は<g id="1">ギター</g>を弾きます。<x id="2"/></target>' in text
    assert (
        f'{review}<bpt id="1">&lt;b&gt;</bpt>猫<ept id="1">&lt;/b&gt;</ept> &amp; &lt;i&gt;犬&lt;/i&gt;</target>'
        in text
    )
    assert f'{review}<mrk mtype="seg" mid="1">{JA}</mrk> <mrk mtype="seg" mid="2">犬</mrk></target>' in text
    read = xliff.xlifffile.parsestring(text.encode())
    assert (read.gettargetlanguage(), [unit.target for unit in read.units[:3]]) == (
        "ja",
        ["猫", "わんこ", None],
    )
    assert translator.translate(text, format="xliff").text == text


def test_xliff_2(translator):
    text = translator.translate(XLIFF_2, format="xliff").text
    assert 'trgLang="en"' in text
    assert (
        '<segment state="translated" subState="ebmt:example"><source>猫</source><target>cat</target>' in text
    )
    assert '<segment state="initial" subState="ebmt:needs-review">' in text
    assert '<pc id="1"><ph id="2"/></pc>.</target>' in text


@pytest.mark.parametrize(
    ("format", "text", "message"),
    [
        ("po", 'msgid "a"\nmsgstr "b\n', "line 2: it is not PO"),
        ("po", 'msgid "a"\nmsgstr ""\n\nmsgid "b"\n', "line 4: the last entry has no msgstr"),
        ("po", 'msgid ""\nmsgstr "Language: fr\\n"\n', "its language is fr"),
        ("po", 'msgid ""\nmsgstr "Language: en\\n"\n', "its translations are in en, not ja"),
        ("xliff", "<xliff>\n<file>", "line 2: it is not well-formed"),
        ("xliff", "<tmx/>", "it is not XLIFF"),
        ("xliff", '<xliff>\n<file target-language="de"/></xliff>', "line 2: its target-language is de"),
        ("xliff", "<xliff>" * 300, "deeper than the limit of 256"),
        ("srt", "cat\n", "line 1: it is not SRT"),
        ("html", "\n" + "<div>" * 257, "line 2: its markup is nested deeper than the limit of 256"),
        (
            "markdown",
            "a\n\n" + ">" * 5000 + " a",
            "line 3: its markup is nested deeper than the limit of 256",
        ),
        ("markdown", "- " * 5000 + "a", "line 1: its markup is nested deeper"),
        ("docx", "", "The format must be one of text, markdown"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_document_is_refused_with_its_line(translator, format, text, message):
    with pytest.raises(InputError, match=message):
        translator.translate(text, "ja", format=format)


SYNTAX = [
    *[
        "<p>",
        "</p>",
        "<b>",
        "</b>",
        "<!--",
        "-->",
        "<pre>",
        "<",
        ">",
        "&",
        "#",
        "*",
        "-",
        "1.",
        "|",
        "---",
        "```",
        "[a]",
        "[a]:",
        "(",
        ")",
        "\\",
        "cat",
        "猫",
        ".",
        "=",
        '"',
        "\x00",
    ],
    *" \t\n\n\r\u2028",
]


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from(SYNTAX), max_size=25).map("".join),
    st.sampled_from(["text", "markdown", "html", "srt"]),
)
def test_a_document_whose_passages_do_not_change_is_written_as_it_was(text, format):
    text = f"1\n00:00:01,000 --> 00:00:02,000\n{text}".replace("\r", "") if format == "srt" else text
    document = read_document(text, "sample", format)
    texts = [passage.text for passage in document.passages]
    assert document.written(Answers(Language.JA, texts, [False] * len(texts))) == text


def test_a_file_is_read_in_its_encoding_and_written_as_utf8(translator, tmp_path):
    (tmp_path / "in.HTML").write_bytes(f"<meta charset=shift_jis>\r\n<p>{JA}</p><!-- ① -->".encode("cp932"))
    result = translator.translate_file(tmp_path / "in.HTML", tmp_path / "out.html")
    assert (tmp_path / "out.html").read_bytes().decode() == result.text
    assert result.text == f"<meta charset=utf-8>\r\n<p>{EN}</p><!-- ① -->"


def test_each_line_of_a_text_file_goes_its_own_way(translator, tmp_path):
    (tmp_path / "in.txt").write_bytes("猫\r\n\r\ndog".encode())
    assert translator.translate_file(tmp_path / "in.txt").text == "cat\r\n\r\n犬"


def test_the_input_is_never_overwritten(translator, tmp_path):
    (path := tmp_path / "in.txt").write_bytes(b"cat")
    (tmp_path / "link.txt").hardlink_to(path)
    with pytest.raises(FileError, match="it is the input too"):
        translator.translate_file(path, tmp_path / "link.txt")
    assert path.read_bytes() == b"cat"


def test_the_command_takes_documents(run):
    Path("in.md").write_bytes(f"# {EN}\n\n    {EN}".encode())
    assert run("translate --input in.md --output out.md") == (0, "", "")
    assert Path("out.md").read_bytes().decode() == f"# {JA}\n\n    {EN}"
    assert len(run("translate --input in.md --json").json()) == 1
    assert len(run("translate --input in.md --json --format text --workers 2").json()) == 3
    assert (
        run("translate --format html --encoding euc-jp", f"<p>{JA}</p>".encode("euc_jp")).out
        == f"<p>{EN}</p>"
    )
    assert run("translate --input in.md --learn").status == run("translate --encoding odd").status == 2


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.po", b'msgid "a"\noops\n', "a.po, line 2: it is not PO"),
        ("a.docx", b"PK\3\4", "a.docx, line 1: it is not a text file"),
        ("a.txt", b"cat\n" * 3000, "a.txt, line 2501: it goes past the limit"),
        ("a.txt", b"cat\n" + b"<b>" * 300 + b"</b>" * 300, "a.txt, line 2: its markup is nested deeper"),
    ],
    ids=["syntax", "binary", "size", "depth"],
)
def test_the_command_names_the_file_and_writes_nothing(run, monkeypatch, name, data, message):
    monkeypatch.setattr(limits, "LARGEST_DOCUMENT", 10_000)
    Path(name).write_bytes(data)
    status, _, err = run(f"translate --input {name} --output out")
    assert (status, message in err, Path("out").exists()) == (1, True, False)


@pytest.mark.parametrize("language", ["ja", "JA", "Japanese"])
def test_a_typed_header_keeps_its_last_field(translator, language):
    text = f'msgid ""\nmsgstr "Language: {language}"\n\nmsgid "cat"\nmsgid_plural "cat"\nmsgstr [0]\n""\n'
    assert read_document(text, "f", "po").target is Language.JA
    catalogue = po.pofile.parsestring(translator.translate(text, format="po").text.encode())
    assert catalogue.parseheader() == {
        "Language": language,
        "Plural-Forms": "nplurals=1; plural=0;",
        "Content-Type": "text/plain; charset=UTF-8",
    }
    assert catalogue.units[1].target == "猫"


@pytest.mark.parametrize("second", ['source-language="ja" target-language="en"', 'source-language="ja"'])
def test_xliff_that_goes_both_ways_is_refused(second):
    text = f'<xliff version="1.2"><file source-language="en" target-language="ja"/>\n<file {second}/></xliff>'
    with pytest.raises(FileError, match=r"line 2: .*opposite direction"):
        read_document(text, "f", "xliff")


def test_xliff_that_is_not_text_is_refused():
    with pytest.raises(FileError, match=r"line 2: .*not text"):
        read_document("<xliff>\n\udcff</xliff>", "f", "xliff")
