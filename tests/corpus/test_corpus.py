import pytest

from ebmt import InputError, Translator
from ebmt.corpus.curate import removing
from ebmt.store.settings import write_settings
from ebmt.text.language import Language

pytestmark = pytest.mark.both_databases

PAIRS = [
    ("私はりんごを食べました。", "I ate an apple."),
    ("彼は東京都に住んでいます。", "He lives in Tokyo."),
    ("猫は魚を食べない。", "Cats do not eat fish."),
    ("彼女は教育を諦めた。", "She gave up her education."),
    ("ﾃﾞｰﾀを%sに  書いた。", "I  wrote 50% of the data to %s."),
]
ZEBRAS = [("シマウマが走ります。", "The zebra runs."), ("私はシマウマを食べました。", "I ate a zebra.")]


def import_pairs(translator, folder, pairs, source=None):
    path = folder / "pairs.tsv"
    path.write_text("ja\ten\n" + "".join(f"{ja}\t{en}\n" for ja, en in pairs), encoding="utf-8")
    translator.import_files([path], source=source)


@pytest.fixture
def small(empty, tmp_path):
    import_pairs(empty, tmp_path, PAIRS, "first")
    return empty


def taught(translator):
    queries = [
        f"* FROM {table}"
        for table in ("analyses", "alignments", "keywords", "phrase_pairs", "template_links")
    ]
    queries += ["id, uses FROM templates", "template_id, target, uses, user_uses FROM template_targets"]
    return [sorted(translator.sql(f"SELECT {query}").rows) for query in queries]


def fluency(translator, *words):
    with translator._engine.decoder(Language.EN) as decoder:
        return decoder.context.model.score(words)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("eat", ["ate", "eat"]),
        ("ate", ["ate", "eat"]),
        ("give up", ["gave up"]),
        ("cat", ["Cats"]),
        ("TOKYO", ["Tokyo"]),
        ("食べる", ["食べ", "食べ"]),
        ("食べた", ["食べ", "食べ"]),
        ("住む", ["住ん"]),
        ("林檎", ["りんご"]),
        ("東京", ["東京"]),
        ("データ", ["ﾃﾞｰﾀ"]),
        ("write", ["wrote"]),
        ("%s", ["%s"]),
        ("%d", []),
        ("_", []),
        ("fish eat", []),
    ],
)
def test_search(small, text, found):
    matches = small.search_examples(text)
    assert [match.example.side(Language(match.language))[slice(*match.span)] for match in matches] == found


def test_search_stops_at_its_limit(small):
    assert len(small.search_examples("eat", limit=1)) == 1
    small.add_example("猫", "cat")
    assert len(small.search_examples("cat")) == 2


def test_show(small):
    details = small.show_example(1)
    assert ("りんご", "apple") in details.words
    assert ("りんごを", "an apple", "dictionary") in details.phrases
    assert "(np)は(np)を食べました。" in [template.pattern for template in details.templates]
    assert any("%" in pair.ja for pair in small.show_example(5).phrases)


def test_spans_point_into_the_text_as_given(empty):
    ja, en = "  ﾃﾞｰﾀを　%sに書いた。", " I  wrote the ｄａｔａ to %s. "
    result = empty.align(ja, en)
    links = {(ja[slice(*link.ja[0])], en[slice(*link.en[0])]) for link in result.words}
    assert {("ﾃﾞｰﾀ", "ｄａｔａ"), ("%s", "%s"), ("書い", "wrote")} <= links
    assert "the ｄａｔａ" in [en[slice(*span)] for pair in result.phrases for span in pair.en]
    assert empty.count_examples() == 0


@pytest.mark.parametrize("few", [0, 50])
def test_removal_takes_away_what_was_taught(small, tmp_path, monkeypatch, few):
    monkeypatch.setattr(removing, "_FEW", few)
    before = taught(small), fluency(small, "zebra")
    import_pairs(small, tmp_path, ZEBRAS, "zoo")
    assert small.sql("SELECT * FROM word_translations WHERE en = 'zebra'").rows
    assert fluency(small, "zebra") > before[1]
    assert small.remove_examples(source="zoo") == 2
    assert taught(small) == before[0]
    assert fluency(small, "zebra") <= fluency(small, "giraffe")
    assert not small.sql("SELECT * FROM word_translations WHERE en = 'zebra'").rows
    assert small.sql("SELECT * FROM word_translations WHERE en = 'eat'").rows


def test_removing_a_correction_restores_the_translation(small):
    before = taught(small)
    correction = small.add_example(PAIRS[0][0], "I had an apple.")
    assert small.translate(PAIRS[0][0]).text == "I had an apple."
    small.remove_examples([correction.id, correction.id])
    assert small.translate(PAIRS[0][0]).text == PAIRS[0][1]
    assert taught(small) == before


def test_a_correction_outlives_the_source_that_also_had_it(small):
    small.add_example(*PAIRS[0])
    assert small.remove_examples(source="first") == len(PAIRS) - 1


@pytest.mark.parametrize(
    ("ids", "source", "message"),
    [([1, 99], None, "99"), ([10**30], None, "no example"), ([], "frist", "first")],
)
def test_removal_is_all_or_nothing(small, ids, source, message):
    with pytest.raises(InputError, match=message):
        small.remove_examples(ids, source=source)
    assert small.count_examples() == len(PAIRS)


@pytest.mark.parametrize(
    ("ja", "en", "code", "is_found"),
    [
        ("I met 田中 at the station.", "駅で田中に会った。", "swapped", True),
        ("Open a file.", "Open the file.", "untranslated", True),
        ("Open the file.", "Open the file.", "untranslated", False),
        ("開く", "開きます", "untranslated", True),
        ("CPU", "CPU", "untranslated", False),
        ("%sを開く", "Open %d", "placeholders", True),
        ("%2$sに%1$dを足す", 'Add %d to "%s"', "placeholders", False),
        ("本を3冊買った。", "I bought 5 books.", "numbers", True),
        ("本を三冊買った。", "I bought five books.", "numbers", True),
        ("本を買った。", "I bought 12 books.", "numbers", True),
        ("本を２５冊買った。", "I bought twenty-five books.", "numbers", False),
        ("300万円です。", "It is 3 million yen.", "numbers", False),
        ("5月3日の15時半です。", "It is 3:30 on May 3rd.", "numbers", False),
        ("２、３分かかる。", "It takes a few minutes.", "numbers", False),
        ("彼は30代です。", "He is in his thirties.", "numbers", False),
        ("十分です。", "It is enough.", "numbers", False),
        ("3割引きです。", "It is 30% off.", "numbers", False),
        (
            "はい。",
            "Yes, and that is why we went to the station so early on the morning of the wedding.",
            "length",
            True,
        ),
        ("どうも。", "Thank you very much.", "length", False),
        ("猫が魚を食べた。", "Prices rose sharply.", "alignment", True),
        ("猫が魚を食べた。", "The cat ate a fish.", "alignment", False),
    ],
)
def test_check(empty, ja, en, code, is_found):
    empty.add_example(ja, en)
    assert (code in [finding.code for finding in empty.check_examples()]) is is_found


def test_check_finds_conflicts_across_sources(small, tmp_path):
    import_pairs(small, tmp_path, [(PAIRS[0][0], "I had an apple.")], "second")
    [finding] = small.check_examples(source="second")
    assert (finding.example.id, finding.code) == (6, "conflict")
    assert finding.detail.endswith("in 1")


def test_an_old_derivation_asks_for_a_rebuild(empty, empty_location, caplog):
    with empty._database.writing() as connection:
        write_settings(connection, derivation_version="0")
    with Translator(empty_location) as translator:
        assert "`ebmt rebuild`" in caplog.text
        translator.add_example("猫", "cat")
        assert translator.sql("SELECT value FROM settings WHERE name = 'derivation_version'").rows == [("0",)]
        translator.rebuild()
    caplog.clear()
    Translator(empty_location).close()
    assert not caplog.text


def test_a_search_with_a_vast_limit(empty):
    example = empty.add_example(*PAIRS[0])
    assert [match.example for match in empty.search_examples("apple", limit=10**30)] == [example]
