"""Quantities from end to end, by the rules alone."""

import re

import pytest

from ebmt import Translator

TO_ENGLISH = [
    ("七億二千万ドル", "720 million dollars"),
    ("2兆5000億ウォン", "2.5 trillion won"),
    ("12万3456人", "123,456 people"),
    ("４万８千ユーロ", "48,000 euros"),
    ("1.8億円", "180 million yen"),
    ("一九九五年", "^1995$"),
    ("二千二十五年三月", "March 2025"),
    ("3,200千円", "3.2 million yen"),
    ("十二億三千四百五十六万七千八百九十円", "1,234,567,890 yen"),
    ("三・五キロ", "3.5 kilometers"),
    ("約500グラム", "about 500 grams"),
    ("およそ3万世帯", "about 30,000 households"),
    ("10日ほど", "about ten days"),
    ("5キロメートルくらい", "about 5 kilometers"),
    ("50人程度", "about 50 people"),
    ("3時間前後", "around three hours"),
    ("5〜10分", "5 to 10 minutes"),
    ("100から200円", "100 to 200 yen"),
    ("2～3万円", "20,000 to 30,000 yen"),
    ("四、五人", "four or five people"),
    ("五六日", "five or six days"),
    ("二、三百人", "200 or 300 people"),
    ("数百人", "several hundred people"),
    ("数十年", "dozens of years"),
    ("十数人", "ten-odd people"),
    ("数万円", "tens of thousands of yen"),
    ("6歳未満", "under 6 years old"),
    ("65歳以上", "65 years old or older"),
    ("15歳以下", "15 years old or younger"),
    ("5人以上", "five people or more"),
    ("30%以下", "30% or less"),
    ("1万円未満", "(less than|under) 10,000 yen"),
    ("18歳以上65歳未満", "18 years old or older and under 65"),
    ("最大20%", "up to 20%"),
    ("最高35度", "maximum of 35 degrees"),
    ("最低2年", "at least two years"),
    ("最大限10日", "up to ten days"),
    ("3日以内", "within three days"),
    ("5億ドル強", "over 500 million dollars"),
    ("3割弱", "less than 30%"),
    ("50円高", "up 50 yen"),
    ("2円安", "down 2 yen"),
    ("前年比3.5%減", "a 3.5% decrease from the previous year"),
    ("前月比12%増", "a 12% increase from the previous month"),
    ("200人増", "an increase of 200 people"),
    ("同5%増", "5% increase over the same period"),
    ("50年余り", "(more than|over) 50 years"),
    ("4分の3", "three-quarters"),
    ("5分の1", "one-fifth"),
    ("100分の7", "7/100"),
    ("2割5分", "25%"),
    ("8割", "80%"),
    ("2割引き", "20% off"),
    ("マイナス12.5度", "minus 12.5 degrees"),
    ("氷点下3度", "minus 3 degrees"),
    ("年率1.2%", "an annual rate of 1.2%"),
    ("日量50万トン", "500,000 tons (per|a) day"),
    ("年産10万台", "100,000 units (per|a) year"),
    ("月間100万件", "1 million cases (per|a) month"),
    ("月5万円", "50,000 yen (per|a) month"),
    ("年2回", "twice a year"),
    ("時速60キロ", "60 kilometers per hour"),
    ("1日3回", "three times a day"),
    ("1時間当たり1200円", "1,200 yen per hour"),
    ("100グラムあたり300円", "300 yen per 100 grams"),
    ("1泊8000円", "8,000 yen per night"),
    ("計15件", "a total of 15 cases"),
    ("平均75点", "an average of 75 points"),
    ("第5条", "Article 5"),
    ("第12巻", "Volume 12"),
    ("第3位", "third place"),
    ("第100回", "the 100th"),
    ("第2四半期", "the second quarter"),
    ("民法第90条", "Article 90 of the Civil (Code|Law)"),
    ("3番目", "the third"),
    ("21世紀", "the 21st century"),
    ("5人中2人", "two out of five people"),
    ("10人に1人", "one out of ten people"),
    ("3%台", "the 3% range"),
    ("3人とも", "all three"),
    ("4人分", "for four people"),
    ("2台の車", "^two cars$"),
    ("5枚の切手", "^five stamps$"),
    ("1本の鉛筆", "^one pencil$"),
    ("3杯のコーヒー", "^three cups of coffee$"),
    ("2リットルの水", "^2 liters of water$"),
    ("百円玉を三枚", "three 100.yen coins"),
    ("1999年12月31日", "December 31, 1999"),
    ("8月15日", "August 15"),
    ("平成元年", "1989"),
    ("昭和39年10月10日", "October 10, 1964"),
    ("令和5年度", "fiscal 2023"),
    ("1980年代", "the 1980s"),
    ("午前7時15分", "7:15 a.m."),
    ("午後11時", "11 p.m."),
    ("18時30分", "18:30"),
    ("1時間半", "one and a half hours"),
    ("2時間15分", "two hours (15|fifteen) minutes"),
    ("私は猫を2匹飼っている。", "(have|keep) two cats"),
    ("公園に子供が5人いる。", "[Ff]ive children"),
    ("彼はビールを3本飲んだ。", "three bottles of beer"),
    ("学生3人が来た。", "^Three students came"),
    ("約50人の客が来ました。", "^About 50 (guests|customers|visitors) came"),
    ("彼女は手紙を十通ぐらい書いた。", "about ten letters"),
    ("人口は約120万人です。", "is about 1.2 million"),
    ("売上は前年比5%増だった。", "up 5% from the previous year"),
    ("会議は午後2時に始まります。", "at 2 p.m."),
    ("彼は2010年に結婚した。", "in 2010"),
    ("私は3年前に日本に来た。", "Japan three years ago"),
    ("駅まで15分ほどかかります。", "takes? about 15 minutes"),
    ("学生の3割が合格した。", "^30% of (the )?students"),
    ("18歳以上の人は投票できる。", "aged 18 or older"),
    ("この箱の重さは約3キロです。", "about (3|three) kilograms"),
    ("価格が10%上がった。", "by 10%"),
    ("金額は合計5万円に達した。", "(reached|amounted to) 50,000 yen"),
    ("1990年から2000年まで働いた。", "from 1990 (until|to) 2000"),
    ("1990〜2000年", "^1990 to 2000$"),
    ("2000年前", "2,000 years ago"),
    ("2020年も", "2020"),
    ("3時10分前", "^2:50$"),
    ("3、000円", "^3,000 yen$"),
    ("第30号", "^No. 30$"),
    ("憲法第9条", "^Article 9 of the Constitution$"),
    ("4,500百万円", "^4.5 billion yen$"),
    ("一キログラム当たり平均一千五百円", "^1,500 yen per kilogram on average$"),
    ("5000円以下の罰金", "fine of up to 5,000 yen"),
    ("100人前後", "^around 100 people$"),
    ("10億円強", "^over 1 billion yen$"),
    ("1000円弱", "^less than 1,000 yen$"),
    ("私は経費を約100万円と見積もった。", "at 1 million yen"),
    ("砂糖を10kg程度ならあげる。", "only (10|ten) kilograms"),
    ("学生が一人も来なかった。", "^No students? came"),
    ("交通渋滞が1時間続いた。", r"one hour\b"),
    ("3冊のフランス語の小説", "^three .*novels"),
    ("50人もの学生", "^as many as 50 students$"),
    ("彼は本を3冊と雑誌を2冊買った。", "three books and two (magazines|journals)"),
    ("約5万人が住んでいる。", "^About 50,000 people"),
    ("20代の女性", "women in their 20s"),
    ("5階建てのビル", "(5|five)-story"),
    ("19世紀末", "^the late 19th century$"),
    ("あと1週間", "^another week$"),
    ("12ページを見てください。", "page 12"),
]


@pytest.fixture(scope="module")
def translator(tmp_path_factory):
    with Translator.create(tmp_path_factory.mktemp("quantities") / "empty.db", empty=True) as translator:
        yield translator


@pytest.mark.parametrize(("text", "expected"), TO_ENGLISH)
def test_to_english(translator, text, expected):
    assert re.search(expected, translator.translate(text, "en").text)


TO_JAPANESE = [
    ("2.5 million people", "250万人"),
    ("$40 billion", "400億ドル"),
    ("three hundred and twenty thousand yen", "32万円"),
    ("approximately 500 meters", "約500メートル"),
    ("more than 1,000 students", "1000人を超える学生"),
    ("less than 5%", "5%未満"),
    ("up to 30 days", "最大30日"),
    ("five books", "5冊の本"),
    ("two cars", "2台の車"),
    ("four birds", "4羽の鳥"),
    ("ten pencils", "10本の鉛筆"),
    ("six tickets", "6枚の(切符|チケット)"),
    ("twelve apples", "12個の(りんご|リンゴ)"),
    ("at least three times", "少なくとも3回|3回以上"),
    ("20 to 30 people", "20〜30人"),
    ("between 5 and 10 years", "5〜10年"),
    ("three quarters", "4分の3"),
    ("minus 5 degrees", "マイナス5度"),
    ("April 1, 2025", "2025年4月1日"),
    ("the 4th of July", "7月4日"),
    ("3:45 p.m.", "午後3時45分"),
    ("the third floor", "^3階$"),
    ("Article 9", "第9条"),
    ("three out of ten people", "10人中3人"),
    ("2,000 yen per person", "1人当たり2000円"),
    ("60 miles per hour", "時速60マイル"),
    ("a 15% increase", "15%増"),
    ("hundreds of people", "数百人"),
    ("two dozen eggs", "24個の卵"),
    ("She bought four tickets.", "4枚の(切符|チケット)を買"),
    ("I get up at six.", "[6六]時に起き"),
    ("He died in 1985.", "1985年に"),
    ("It takes about two hours.", "約2時間|2時間くらい"),
    ("We lived there for five years.", "[5五]年間"),
    ("About 200 students took the exam.", "約200人の学生"),
    ("Sales rose by 5%.", "5%"),
    ("The unemployment rate went up to 5%.", "(?<!最大)5%"),
    ("The deadline is today at 2:30.", "2時半"),
    ("It takes not less than one hour.", "1時間以上(?!.*(ません|ない))"),
    ("He is under 18.", "18歳未満"),
    ("He has four wheels.", "4(つ|個|本)の"),
    ("Kate has three times as many records.", "3倍"),
    ("half a million dollars", "^50万ドル$"),
    ("a quarter to five", "^4時45分$"),
    ("2 to 3 million yen", "^200万〜300万円$"),
]


@pytest.mark.parametrize(("text", "expected"), TO_JAPANESE)
def test_to_japanese(translator, text, expected):
    assert re.search(expected, translator.translate(text, "ja").text)


def test_rule_c_proposes_every_word_that_it_allows(translator):
    def words(text):
        result = translator.translate(text, "en", alternatives=10)
        return {wording.split()[0] for wording in (result.text, *result.alternatives)}

    assert {"about", "approximately"} <= words("約1230個")
    assert "roughly" not in words("約1230個")
    assert {"about", "roughly", "some"} <= words("約100万人")
    assert words("約25キロ").isdisjoint({"some", "around"})


@pytest.mark.parametrize(
    ("text", "to", "expected"),
    [("交通渋滞が1時間続いた。", "en", r"one hour\b"), ("I get up at six.", "ja", "[6六]時に")],
)
def test_a_template_for_other_numbers_does_not_spoil_this_one(empty, text, to, expected):
    empty.add_example("議論は二時間続きました。", "The discussion lasted two hours.")
    empty.add_example("私は六時に寝ます。", "I sleep at six.")
    assert re.search(expected, empty.translate(text, to).text)


def test_the_explanation_names_the_rule(translator):
    rules = [step.rule for step in translator.translate("10億円強", "en").steps]
    assert "quantity: bound, as in 10億円強" in rules
