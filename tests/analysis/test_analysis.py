import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from trees import tree_of

from ebmt.analysis.analyser import Analyser, build_tree
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise

ENGLISH_FEATURES = [
    ("He reads books.", "read", ""),
    ("She did not come.", "come", "past negated"),
    ("Will he come?", "come", "question future"),
    ("They are playing tennis.", "play", "progressive"),
    ("I have finished my homework.", "finish", "perfect"),
    ("Have you ever seen a whale?", "see", "question experience"),
    ("The window was broken by Tom.", "break", "past passive"),
    ("She can swim.", "swim", "can"),
    ("I had to leave.", "leave", "past must"),
    ("You must not smoke.", "smoke", "must-not"),
    ("You don't have to come.", "come", "need-not"),
    ("I would like to sit.", "sit", "want"),
    ("You may eat the cake.", "eat", "may"),
    ("It may rain.", "rain", "might"),
    ("Close the door.", "close", "command"),
    ("Please don't go.", "go", "request negated"),
    ("Let's go home.", "go", "proposal"),
    ("I have no money.", "have", "negated"),
    ("This river is longer than that one.", "long", "comparative"),
]
JAPANESE_FEATURES = [
    ("本を読む。", "読む", ""),
    ("彼女は来ませんでした。", "来る", "past negated polite"),
    ("窓を開けなかった。", "開ける", "past negated"),
    ("テニスをしていますか。", "する", "question progressive polite"),
    ("京都に行ったことがない。", "行く", "experience negated"),
    ("窓が割られた。", "割る", "past passive"),
    ("フランス語が話せます。", "話す", "can polite"),
    ("泳ぐことができない。", "泳ぐ", "can negated"),
    ("歩かなければなりませんでした。", "歩く", "past must polite"),
    ("食べてみたい。", "食べる", "try want"),
    ("雨が降るかもしれない。", "降る", "might"),
    ("ドアを閉めなさい。", "閉める", "command"),
    ("行かないでください。", "行く", "request negated polite"),
    ("帰りましょう。", "帰る", "proposal polite"),
    ("母が本を買ってくれました。", "買う", "past favour polite"),
    ("これは本ではありません。", "だ", "negated polite"),
    ("お金がない。", "ある", "negated"),
    ("電車に乗り遅れた。", "乗り遅れる", "past"),
    ("犬は猫より大きい。", "大きい", "comparative"),
]


@pytest.mark.parametrize(("text", "lemma", "features"), ENGLISH_FEATURES + JAPANESE_FEATURES)
def test_the_clause_has_its_features(text, lemma, features):
    root = tree_of(text).root
    assert (root.lemma, set(root.features.names())) == (lemma, set(features.split()))


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        ("You had better study at this meeting.", ["You", "had better study _ .", "this", "at _ meeting"]),
        ("We moved toward a new NATO.", ["We", "moved _ .", "new", "toward a _ NATO"]),
        ("He stood in front of the station.", ["He", "stood _ .", "in front of the station"]),
        ("歴史について話した。", ["歴史について", "話した。"]),
        ("机の上に本がある。", ["机の上に", "本が", "ある。"]),
    ],
)
def test_function_words_join_their_content_word(text, phrases):
    tree = tree_of(text)
    assert [tree.text_of(phrase.tokens) for phrase in tree.phrases] == phrases


@pytest.mark.parametrize(
    ("text", "word", "role", "parent"),
    [
        ("He gave me a watch.", "I", "indirect-object", "give"),
        ("The book that I read was interesting.", "read", "modifier", "book"),
        ("I like cats and dogs.", "cat", "conjunct", "dog"),
        ("He came home and slept.", "he", "subject", "sleep"),
        ("He was sick, so he stayed home.", "sick", "conjunct", "stay"),
        ("There are chairs in the room.", "room", "oblique", "there be"),
        ("彼が書いた手紙を読んだ。", "書く", "modifier", "手紙"),
        ("彼は立ち上がって、ドアを閉めました。", "彼", "subject", "閉める"),
        ("私はこの計画は危険だと思います。", "私", "subject", "思う"),
        ("父は私に車を洗うように言いました。", "私", "oblique", "言う"),
        ("この薬は食後に飲んでください。", "薬", "object", "飲む"),
        ("私は犬が好きです。", "犬", "object", "好き"),
    ],
)
def test_dependencies(text, word, role, parent):
    [phrase] = [phrase for phrase in tree_of(text).phrases if phrase.lemma == word]
    assert (phrase.role, phrase.parent.lemma) == (role, parent)


@pytest.mark.parametrize("text", ["She did not give the letter to my brother.", "Can you open the window?"])
def test_a_spacy_pipeline_gives_the_same_structure(text, spacy_model):
    def outline(tree):
        return [(p.lemma, p.role, p.link, p.features, p.parent and p.parent.index) for p in tree.phrases]

    assert outline(tree_of(text, spacy_model)) == outline(tree_of(text))


ENGLISH = "I you the a is was not to and of in that who go book big very , . ? \" ( ) 's let want more 3 front lot so"
JAPANESE = "私 は が を の に で 本 行く 行っ た て ない です ます か と 高い 静か な 、 。 「 」 3 人 もっと お する"


@settings(max_examples=250)
@given(
    st.one_of(
        st.tuples(st.just(Language.EN), st.lists(st.sampled_from(ENGLISH.split()), min_size=1).map(" ".join)),
        st.tuples(st.just(Language.JA), st.lists(st.sampled_from(JAPANESE.split()), min_size=1).map("".join)),
    )
)
def test_any_text_gives_one_tree_with_each_token_once(case):
    language, text = case
    tree = build_tree(Analyser().parse([normalise(text)], language)[0], language)
    assert sorted(index for phrase in tree.phrases for index in phrase.tokens) == list(
        range(len(tree.tokens))
    )
    assert len(tree.root.subtree()) == len(tree.phrases)
