"""The structure of long Japanese sentences survives into English. The sentences are model-written."""

import re
import shutil

import pytest

from ebmt import Translator
from ebmt.analysis.analyser import Analyser, build_tree
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise


@pytest.fixture(scope="module")
def rules(_empty_file, tmp_path_factory):
    with Translator(
        shutil.copyfile(_empty_file, tmp_path_factory.mktemp("rules") / "empty.db")
    ) as translator:
        yield translator


def tree_of(text):
    return build_tree(Analyser().parse([normalise(text)], Language.JA)[0], Language.JA)


@pytest.mark.parametrize(
    ("text", "word", "parent", "role"),
    [
        ("母の時計、父からの手紙、姉の写真を見つけた。", "時計", "手紙", "conjunct"),
        ("氏名、生年月日、または住所を入力してください。", "生年月日", "住所", "conjunct"),
        ("問題は価格ではなく、製品の品質です。", "価格", "品質", "conjunct"),
        ("氏名・住所を書く。", "氏名", "住所", "conjunct"),
        ("申請書(写真を貼ったもの)を窓口に提出してください。", "申請書", "提出する", "object"),
        ("申請書(写真を貼ったもの)を窓口に提出してください。", "もの", "申請書", "apposition"),
        ("係員が書類を確認して返送します。", "係員", "返送する", "subject"),
        ("雨が降って困った。", "雨", "降る", "subject"),
        ("温度を測定し、データを記録し、警報を鳴らします。", "測定する", "鳴らす", "adverbial"),
        ("東京から大阪までの切符を買った。", "東京", "大阪", "oblique"),
        ("同社は、工場をタイに建設すると発表しました。", "建設する", "発表する", "complement"),
        ("広い会議室で、講演が行われます。", "会議室", "行う", "oblique"),
    ],
)
def test_a_phrase_has_its_parent(text, word, parent, role):
    phrase = next(phrase for phrase in tree_of(text).phrases if phrase.lemma == word)
    assert (phrase.parent.lemma, phrase.role) == (parent, role)


@pytest.mark.parametrize(
    "text",
    [
        "値(x)と鍵(y(z))を返す。",
        "本(",
        "本())を",
        "(注)本を読む。",
        "会社(東京)",
        "「彼は」「来る(予定)」と",
        "本かどうか",
    ],
)
def test_each_token_is_in_one_phrase(text):
    tree = tree_of(text)
    assert sorted(index for phrase in tree.root.subtree() for index in phrase.tokens) == list(
        range(len(tree.tokens))
    )


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        # Lists
        ("彼は犬、猫、馬を買った。", r"dogs?, .*cats? and .*horse"),
        ("犬、猫、または馬を選んでください。", r"dogs?, .*cats? or .*horse"),
        ("彼は犬や猫などの動物を描いた。", r"animals such as dogs and cats"),
        ("日本を含む十か国が署名しました。", r"countries, including Japan, signed"),
        # A chain shares its subject, tense and mood
        ("彼は本を買い、手紙を書き、肉を食べた。", r"^He bought .*books?, wrote .*letters? and ate"),
        ("彼女は本を買い、手紙を書かなければならない。", r"^She (must|has to) buy .*books? and write"),
        ("本を買って、手紙を書いてください。", r"^Please buy .*books? and write"),
        ("本を買うか、魚を売ってください。", r"^Please buy .*books? or sell"),
        ("この本は去年書かれ、今年売られた。", r"^This book was written last year and sold"),
        ("係員が手紙を書いて送った。", r"wrote .*letters? and sent it"),
        ("母は弟に本を読ませて、手紙を書かせた。", r"made .*brother read .* and write"),
        ("私の仕事は、本を読んで、手紙を書くことです。", r"is to read .* and write"),
        # Connectives
        ("彼は本を読まずに手紙を書いた。", r"wrote .* without reading"),
        ("彼が来ない限り、私は行きません。", r"^Unless he comes"),
        ("本を買うには、手紙を書きます。", r"^To buy .*, (please )?write"),
        ("政府は来年橋を建設すると発表した。", r"announced that it will"),
        ("駅の前にある銀行は大きい。", r"bank in front of the .*station is"),
        ("電車で行くほうが、車で行くより安い。", r"^Going by .* than going by"),
        # Logic
        ("彼は犬だけでなく猫も買った。", r"bought not only .*dogs? but also .*cats?\.$"),
        ("彼は医者ではなく教師だ。", r"is not a doctor but a teacher"),
        ("大きい犬が強いとは限らない。", r"(not|n't) necessarily"),
        ("全員が来るわけではない。", r"^Not everyone"),
        ("支払いは現金のみです。", r"is only .*cash"),
        ("彼は学生にだけ本を売った。", r"only (to )?.*student"),
        ("彼は日曜日以外は働く。", r"except .*Sunday"),
        ("彼は会社の車を使ってはいけない。", r"must(n't| not) use"),
        ("彼は許可なしに車を使ってはいけない。", r"must(n't| not) use .* without"),
        ("電車は遅れることがあります。", r"\b(may|might)\b"),
        ("授業は9時から17時までです。", r"is from (9|nine).* (to|until) (17|5)"),
        ("彼は東京から大阪まで歩いた。", r"from Tokyo to Osaka"),
        ("世界保健機関(WHO)は手紙を書いた。", r"^The World Health Organization \(WHO\) wrote"),
    ],
)
def test_the_structure_is_kept(rules, text, pattern):
    result = rules.translate(text, "en")
    assert re.search(pattern, result.text), result.text
