import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebmt import Translator
from ebmt.store.tables import examples

EXAMPLES = [
    ("私はギターを弾きます。", "I play the guitar."),
    ("私はテニスをします。", "I play tennis."),
    ("私は犬が好きです。", "I like dogs."),
    ("これは本です。", "This is a book."),
    ("彼は昨日車を買いました。", "He bought a car yesterday."),
    ("彼女は京都に住んでいます。", "She lives in Kyoto."),
]


def with_examples(translator):
    for pair in EXAMPLES:
        translator.add_example(*pair)
    return translator


@pytest.fixture(scope="module")
def _shared(tmp_path_factory):
    with Translator.create(tmp_path_factory.mktemp("terms") / "examples.db", empty=True) as translator:
        yield with_examples(translator)


def translated(translator, terms, text, to=None):
    """With just these terms, written `ja=en;ja=en`."""
    for term in translator.list_words():
        translator.remove_word(term.ja, term.en)
    for term in terms.split(";"):
        translator.add_word(*term.split("="))
    return translator.translate(text, to).text


@pytest.mark.parametrize(
    ("terms", "source", "wanted"),
    [
        ("ズンバラ=zumbara guitar", "I play the zumbara guitar.", "ズンバラを弾きます"),
        ("ズンドコボール=zundoko ball", "I play zundoko ball.", "ズンドコボールをします"),
        ("犬=hound", "彼は犬が好きです。", "hound"),
        ("車=motorcar", "彼女は昨日車を買いました。", "motorcar"),
        ("受入試験=acceptance test;試験=exam", "受入試験は明日です。", "acceptance test"),
        ("受入試験=acceptance test;検査=test", "The acceptance tests failed.", "受入試験"),
        ("ＧＳ=gas station", "GSは近いです。", "gas station"),
        ("GS=gas station", "ＧＳ", "gas station"),
        ("ガイド=guidebook", "ｶﾞｲﾄﾞを買った。", "guidebook"),
        ("納期=due date", "DUE DATE", "納期"),
        ("納期=due date", "I changed the due-date.", "納期"),
        ("納期=due date", "三つの納期があります。", "due dates"),
        ("納期=due date", "新納期を決めた。", "new due date"),
        ("ズンバラ=zumbara", "非ズンバラを買った。", "non-zumbara"),
        ("デプロイする=deploy", "車を再デプロイした。", "re-deployed"),
        ("森野=Moreeno", "森野さんが来た。", "Mr. Moreeno"),
        ("品質役員=officer in charge of quality", "品質役員たちが来た。", "officers in charge of quality"),
        ("品質役員=officer in charge of quality", "Officers in charge of quality came.", "品質役員"),
        ("ぽよりん=Poyorin", "ぽよりんの車は赤い。", "Poyorin's car"),
        ("ぽよりん=Poyorin", "Poyorin's car is red.", "ぽよりんの車"),
        ("ズンバラ=zumbara", "ズンバラギターを買った。", "zumbara guitar"),
        ("デプロイする=deploy", "昨日デプロイしました。", "deployed"),
        ("デプロイする=deploy", "The car was deployed.", "デプロイされ"),
        ("フロブする=frobnicate", "He frobnicated the car.", "フロブしました"),
        ("モフる=to cuddle", "She cuddled the dog.", "モフりました"),
        ("モフる=to cuddle", "犬をモフった。", "cuddled"),
        ("巻き戻す=roll back", "He rolled it back.", "巻き戻しました"),
        ("巻き戻す=roll back", "車を巻き戻した。", "rolled back"),
        ("エモい=emotional", "The book was emotional.", "エモかった"),
        ("堅牢な=robust", "It is a robust car.", "堅牢な車"),
        ("検索=search", "He searched the car.", "検索しました"),
        ("登録=registration", "車を登録した。", "registered"),
        ("PC9800=PC9800", "I bought a PC9800.", "PC9800を"),
        ("Visual Studio=Visual Studio", "I like Visual Studio.", "Visual Studio"),
        ("御朱印=御朱印", "御朱印を買った。", "御朱印"),
        ("ヤフーメール=Yahoo! Mail", "I like Yahoo! Mail.", "ヤフーメール"),
        ("ウィンドウズ=Windows;窓口=window", "I like Windows.", "ウィンドウズ"),
        ("ウィンドウズ=Windows;窓口=window", "I like windows.", "窓口"),
    ],
)
def test_a_term_is_obeyed(_shared, terms, source, wanted):
    text = translated(_shared, terms, source, "en" if source == "ＧＳ" else None)
    assert wanted in text or text.startswith(wanted.capitalize())


def test_a_kept_term_takes_no_capital(_shared):
    assert translated(_shared, "psql=psql", "psqlは速い。").startswith("psql ")


@pytest.mark.parametrize(
    ("terms", "source", "unwanted"),
    [
        ("京都=Miyako", "東京都に住んでいます。", "Miyako"),
        ("美術=art", "Let's start.", "美術"),
        ("PC=personal computer", "PC9800を買った。", "personal"),
        ("はし=chopstick", "勉強はしない。", "chopstick"),
        ("帰り=return trip", "家に帰ります。", "trip"),
        ("情報技術=IT", "I like it.", "情報技術"),
        ("アップル社=Apple", "I like the apple.", "アップル社"),
        ("缶詰=can", "I can swim.", "缶詰"),
        ("集合=set", "I set the clock.", "集合"),
        ("書籍=book", "I booked a room.", "書籍"),
        ("株式会社ソラノ=Sorano Inc.", "彼は株式会社ソラノを買いました。", ".."),
    ],
)
def test_a_term_matches_whole_words_only(_shared, terms, source, unwanted):
    assert unwanted not in translated(_shared, terms, source)


def test_the_explanation_names_the_term(_shared):
    translated(_shared, "納期=due date", "納期")
    [step] = [step for step in _shared.translate("納期は明日です。").steps if step.rule == "the user's term"]
    assert (step.source, step.target, step.by) == ("納期", "due date", "dictionary")


def test_examples_choose_among_translations(empty):
    empty.add_example("彼は鍵を回しました。", "He turned the key.")
    empty.add_example("彼は鍵を壊しました。", "He broke the lock.")
    for en in ("key", "lock"):
        empty.add_word("鍵", en)
    assert "key" in empty.translate("彼女は鍵を回しました。").text
    assert "lock" in empty.translate("彼女は鍵を壊しました。").text


def test_a_term_borrows_the_frame_of_its_head(empty):
    empty.add_example("セグメント%sを閉じました。", "I closed segment %s.")
    empty.add_word("ログセグメント", "log segment")
    assert "ログセグメント%s" in empty.translate("He opened log segment %s.").text


def test_only_a_persons_example_of_the_whole_sentence_outranks_a_term(empty):
    empty.add_example("これは本です。", "This is a book.")
    empty.learn(empty.translate("あれは本です。"))
    empty.add_word("本", "volume")
    assert empty.translate("これは本です。").text == "This is a book."
    assert "volume" in empty.translate("あれは本です。").text
    with empty._database.writing() as connection:
        connection.execute(examples.update().where(examples.c.id == 1).values(origin="seed"))
    assert "volume" in empty.translate("これは本です。").text
    empty.add_word("本", "book")
    assert empty.translate("これは本です。").confidence == 1


def test_a_change_takes_effect_at_once_in_another_translator(empty, empty_path):
    with Translator(empty_path) as other:
        before = other.translate("犬がいます。").text
        empty.add_word("犬", "hound")
        assert "hound" in other.translate("犬がいます。").text.lower()
        empty.remove_word("犬")
        assert other.translate("犬がいます。").text == before


def test_the_users_classes_choose_the_example(_shared):
    translated(_shared, "ズンバラ=zumbara", "zumbara")
    for classes, verb in ((["violin.n.01"], "弾きます"), (["badminton.n.01"], "をします")):
        _shared.add_word("ズンバラ", "zumbara", classes=classes)
        assert verb in _shared.translate("I play zumbara.").text


def test_terms_link_words_when_a_pair_is_aligned(empty):
    empty.add_word("ズンバラ", "gizmo")
    empty.add_word("ホゲ", "whatsit")
    example = empty.add_example("ホゲとズンバラを買った。", "I bought gizmos and whatsits.")
    assert {("ズンバラ", "gizmos"), ("ホゲ", "whatsits")} <= set(empty.show_example(example.id).words)
    empty.rebuild()
    assert ("ズンバラ", "gizmos") in empty.show_example(example.id).words


def test_examples_that_contradict_a_term_are_found(_shared):
    translated(_shared, "犬=dog;買う=buy;車=motorcar;京の都=Kyoto", "犬")
    found = {finding.detail for finding in _shared.check_examples() if finding.code == "term"}
    assert found == {"車 is not translated as motorcar", "Kyoto is not translated as 京の都"}


FRAMES = [
    ("私は{}が好きです。", "I like the {}."),
    ("{}は本ではありません。", "The {} is not a book."),
    ("彼は昨日{}を買いましたか。", "Did he buy the {} yesterday?"),
    ("{}の車を見せてください。", "Please show me the {}'s car."),
    ("彼女が{}について書いた本は高い。", "The book that she wrote about the {} is expensive."),
    ("「{}」と犬がいれば、帰ります。", 'If there are dogs and a "{}", I will go home.'),
    ("{}", "{}"),
]
COINED = st.lists(st.sampled_from(["ズ", "ポ", "ヌ", "ギャ", "ラン", "モ"]), min_size=3, max_size=4).map(
    "".join
)
JAPANESE = (
    st.sampled_from(
        ["ギター", "京都", "テニス", "納期", "外部キー制約", "読み取り専用表", "Ｘ．２５網", "お知らせ"]
    )
    | COINED
)
WORDS = st.sampled_from(
    ["guitar", "tennis", "index", "lock", "zumbara", "fast", "X.25", "C++", "read-only", "Tokyo"]
)
ENGLISH = st.tuples(
    st.lists(WORDS, max_size=2), st.sampled_from(["guitar", "tennis", "record", "zumbara", "Works"])
)


@settings(max_examples=80)
@given(JAPANESE, ENGLISH.map(lambda parts: " ".join([*parts[0], parts[1]])), st.sampled_from(FRAMES))
def test_a_term_in_the_source_is_in_the_output(_shared, ja, en, frame):
    assert en.lower() in translated(_shared, f"{ja}={en}", frame[0].format(ja), "en").lower()
    assert ja in _shared.translate(frame[1].format(en), "ja").text
