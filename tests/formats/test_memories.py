import pytest
from files import CAT, DOG, causes, outline, read

from ebmt import FileError
from ebmt.formats.markup.xml_stream import units
from ebmt.formats.opening import opened


def unit(ja, en, codes=("ja", "en"), attribute="xml:lang"):
    sides = zip(codes, (ja, en), strict=True)
    return (
        "<tu>"
        + "".join(f'<tuv {attribute}="{code}"><seg>{text}</seg></tuv>' for code, text in sides)
        + "</tu>\n"
    )


def tmx(body, start=""):
    return f'{start}<tmx version="1.4"><header srclang="en"/><body>\n{body}</body></tmx>'


def xliff(body, languages='source-language="en-US" target-language="ja-JP"'):
    return f'<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2"><file {languages}><body>\n{body}</body></file></xliff>'


def translated(source, target, state="translated", more=""):
    return f'<trans-unit id="1"><source>{source}</source><target state="{state}">{target}</target>{more}</trans-unit>\n'


@pytest.fixture
def memory(tmp_path):
    return lambda content: read(tmp_path / "memory.tmx", content)


@pytest.mark.parametrize(
    "content",
    [
        *(
            tmx(unit(*CAT, codes))
            for codes in (("ja-JP", "en-US"), ("JA", "EN-GB"), ("ja_jp", "en_us"), ("jpn", "eng"))
        ),
        tmx(unit(*CAT, attribute="lang"), '<?xml version="1.0"?>\n<!DOCTYPE tmx SYSTEM "tmx11.dtd">'),
        tmx(unit(*CAT), '\n <?xml version="1.1"?>'),
        tmx(unit(*CAT)).replace("<tmx ", '<tmx xmlns="http://www.lisa.org/tmx14" '),
        tmx(unit(*CAT).replace("<tu>", '<tu><note>x</note><tuv xml:lang="zh"><seg>是猫。</seg></tuv>')),
        *(
            tmx(unit(*CAT), f'<?xml version="1.0" encoding="{declared}"?>').encode(codec)
            for declared in ("UTF-8", "UTF-16", "Shift_JIS")
            for codec in ("utf-8-sig", "utf-16", "cp932", "euc-jp")
        ),
        tmx(unit("猫\x01です&#x1F;。", "It is\x0ba&#11;cat.\x00")),
        tmx(
            unit("<![CDATA[猫です。]]>", "It is <!-- sic -->a &pet;."), '<!DOCTYPE tmx [<!ENTITY pet "cat">]>'
        ),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_ways_of_saving_one_memory(memory, content):
    assert outline(memory(content)) == [CAT]


@pytest.mark.parametrize(
    ("segment", "text"),
    [
        ("a &amp;lt; b &amp; c", "a &lt; b & c"),
        ("&lt;b0&gt;a&lt;/b0&gt;&lt;br24/&gt;\nb", "<b0>a</b0><br24/>\nb"),
        ('<bpt i="1">&lt;b&gt;</bpt>a<ept i="1">&lt;/b&gt;</ept> b <ph>%s</ph> c', "<b>a</b> b %s c"),
        ('<bpt i="7">{\\b </bpt>a<ept i="7">}</ept> b <ph x="9"/> c', "<g1>a</g1> b <x2/> c"),
        ('<it pos="end">&lt;/i&gt;</it>a <hi>b <ut>\\tab </ut></hi>c', "</i>a b <x1/>c"),
        ('<ph>&lt;img alt="<sub>a cat</sub>"&gt;</ph> b', '<img alt="a cat"> b'),
        ('<bpt i="1">&lt;td nowrap></bpt>a<ept i="1">&lt;/td></ept>', "<g1>a</g1>"),
        ("a &#xD83D;&#xDE00;", "a 😀"),
    ],
)
def test_inline_codes(memory, segment, text):
    assert outline(memory(tmx(unit(segment, segment)))) == [(text, text)]


def test_units_with_fewer_or_more_sides(memory):
    both = unit("色", "color").replace("</tu>", '<tuv xml:lang="en-GB"><seg>colour</seg></tuv></tu>')
    rows = memory(tmx(unit("猫", "") + unit("chat", "cat", ("fr", "en")) + both))
    assert outline(rows) == [2, 3, ("色", "color"), ("色", "colour")]
    assert causes(rows) == ["it has no English", "it has no Japanese, but has fr"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (tmx(unit(*CAT) * 2)[:-20], "line 3: it is not well-formed"),
        (tmx(unit(*CAT) + unit("猫", "R&D")), "line 3: it is not well-formed"),
        (tmx(unit(*CAT) + unit("猫", "a&nbsp;cat")), "line 3: .*nbsp"),
        (tmx(unit("猫", "a&nbsp;cat"), '<!DOCTYPE tmx SYSTEM "tmx14.dtd">'), "line 2: .*nbsp"),
        (tmx(unit("猫", "<hi>" * 300 + "</hi>" * 300)), "line 2: .*limit of 256"),
        (tmx(unit("猫", "a" * 10_100_000)), "line 2: .*limit of 10,000,000"),
        (tmx(unit(*CAT) * 3).encode().replace(b"</body>", b"\xff"), "line 5: it is not UTF-8"),
        ("<html><p>猫</p></html>", "root <html>"),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_a_faulty_memory_is_refused(memory, content, message):
    with pytest.raises(FileError, match=message):
        memory(content)


def test_an_external_entity_is_not_loaded(memory, tmp_path):
    (other := tmp_path / "other.txt").write_text("private", encoding="utf-8")
    with pytest.raises(FileError, match="never loaded"):
        memory(tmx(unit("猫", "&e;"), f'<!DOCTYPE tmx [<!ENTITY e SYSTEM "{other.as_uri()}">]>'))


def test_finished_units_are_dropped(tmp_path):
    path = tmp_path / "large.xlf"
    path.write_text(xliff(f"<group>{translated(*CAT[::-1])}</group>" * 10_000), encoding="utf-8")
    with opened(path) as file:
        held = [len(one.getparent().getparent()) for one in units(file, "xliff", ["trans-unit"])]
    assert (len(held), max(held) < 1000) == (10_000, True)


@pytest.mark.parametrize(
    ("languages", "sides"),
    [
        ('source-language="ja" target-language="en"', CAT),
        ('source-language="en"', CAT[::-1]),
        ('source-language="en" target-language="en"', CAT[::-1]),
        ("", CAT),
    ],
)
def test_the_languages_of_xliff(memory, languages, sides):
    assert outline(memory(xliff(translated(*sides), languages))) == [CAT]


def test_xliff_1(memory):
    def marked(*texts):
        return " ".join(f'<mrk mtype="seg" mid="{n}">{text}</mrk>' for n, text in enumerate(texts))

    body = (
        translated(*CAT[::-1], more="<alt-trans><source>a</source><target>あ</target></alt-trans>")
        + translated("a", "あ", "needs-review-translation")
        + '<trans-unit id="2"><source>a</source></trans-unit>\n'
        + translated(
            '<g id="a">b</g><x id="b"/> <x id="N" equiv-text="{{n}}"/>', '<x id="b"/><g id="a">び</g>'
        )
        + translated("all", marked(CAT[0], DOG[0]), more=f"<seg-source>{marked(CAT[1], DOG[1])}</seg-source>")
    )
    assert outline(memory(xliff(body))) == [
        CAT,
        3,
        4,
        ("<x2/><g1>び</g1>", "<g1>b</g1><x2/> {{n}}"),
        CAT,
        DOG,
    ]
    assert causes(memory(xliff(body, 'source-language="en" target-language="zh"')))[0].endswith("has zh")


def test_xliff_2(memory):
    content = """<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="ja" trgLang="en"><file><unit id="1">
        <originalData><data id="a">&lt;b></data><data id="b">&lt;/b></data><data id="c">%s</data></originalData>
        <segment><source><pc id="1" dataRefStart="a" dataRefEnd="b">猫</pc>と<ph id="2" dataRef="c"/></source>
        <target><ph id="2" dataRef="c"/> and <pc id="1" dataRefStart="a" dataRefEnd="b">cats</pc></target></segment>
        <ignorable><source> </source></ignorable>
        <segment><source><sc id="3"/>犬<ec startRef="3"/></source><target><mrk id="m">dog</mrk></target></segment>
        <segment state="initial"><source>鳥</source><target>bard</target></segment></unit></file></xliff>"""
    assert outline(memory(content)) == [("<b>猫</b>と%s", "%s and <b>cats</b>"), ("<g1>犬</g1>", "dog"), 1]


@pytest.mark.parametrize(
    ("root", "entry", "section", "group"),
    [("martif", "termEntry", "langSet", "tig"), ("tbx", "conceptEntry", "langSec", "termSec")],
)
def test_tbx(tmp_path, root, entry, section, group):
    def terms(code, *listed):
        note = '<termNote type="administrativeStatus">{}Term-admn-sts</termNote>'
        inner = "".join(
            f"<{group}><term>{term}</term>{note.format(status)}</{group}>" for term, status in listed
        )
        return f'<{section} xml:lang="{code}"><descrip>a day</descrip>{inner}</{section}>'

    english = terms("en", ("deadline", "admitted"), ("dew date", "deprecated"), ("due date", "preferred"))
    content = f"<{root}><text><body><{entry}>{english}{terms('ja-JP', ('納期', ''))}</{entry}></body></text></{root}>"
    assert outline(read(tmp_path / "terms.tbx", content)) == [("納期", "due date"), ("納期", "deadline")]
