from concurrent.futures import ThreadPoolExecutor

import pytest
from libretranslatepy import LibreTranslateAPI

JA, EN = "私はギターを弾きます。", "I play the guitar."
ASKED = {"q": EN, "source": "en", "target": "ja"}


def test_libretranslatepy_from_eight_threads(served):
    def converse(thread):
        api = LibreTranslateAPI(served.url, api_key="unused")
        assert {language["code"] for language in api.languages()} == {"en", "ja"}
        for number in range(1000 + 10 * thread, 1006 + 10 * thread):
            text, source, target, word = [
                (f"猫が{number}匹います。", "ja", "en", "cats"),
                (f"I have {number} dogs.", "en", "ja", "犬"),
            ][number % 2]
            assert api.detect(text)[0]["language"] == source
            reply = api.translate(text, source, target)
            assert str(number) in reply.replace(",", "") and word in reply

    with ThreadPoolExecutor(8) as threads:
        list(threads.map(converse, range(8)))


@pytest.mark.parametrize(
    "sent",
    [
        {"json": ASKED},
        {"json": {**ASKED, "format": None, "alternatives": -1, "api_key": "", "secret": "x"}},
        {"json": {**ASKED, "source": "en-GB", "target": "JA"}},
        {"data": ASKED},
        {"data": {**ASKED, "format": "", "alternatives": "0"}},
        {"files": {name: (None, value) for name, value in ASKED.items()}},
        {"params": ASKED},
    ],
)
def test_every_kind_of_body(client, sent):
    assert client.post("/translate", **sent).json() == {"translatedText": JA}


def test_a_form_need_not_escape_its_japanese(client):
    body = f"q={JA}&source=auto&target=en".encode()  # as `curl -d` sends it
    reply = client.post(
        "/translate", content=body, headers={"content-type": "application/x-www-form-urlencoded"}
    )
    assert reply.json()["translatedText"] == EN


def test_a_list_is_answered_with_lists(client):
    client.post("/api/examples", json={"ja": "ギターを弾く。", "en": EN})
    asked = {"q": [EN, "", "猫"], "source": "auto", "target": "ja", "alternatives": 2}
    assert client.post("/translate", json=asked).json() == {
        "translatedText": ["ギターを弾く。", "", "猫"],
        "detectedLanguage": [
            {"confidence": 100, "language": "en"},
            {"confidence": 0, "language": "en"},
            {"confidence": 100, "language": "ja"},
        ],
        "alternatives": [[JA], [], []],
    }
    assert client.post("/translate", json={**asked, "q": EN}).json() == {
        "translatedText": "ギターを弾く。",
        "detectedLanguage": {"confidence": 100, "language": "en"},
        "alternatives": [JA],
    }


def test_html_keeps_its_tags_which_do_not_count_as_english(client):
    tag = '<p class="a very long list of class names" title="">'
    asked = {"q": f"{tag}{JA}</p>", "source": "auto", "target": "en", "format": "html"}
    assert client.post("/translate", json=asked).json()["translatedText"] == f"{tag}{EN}</p>"


def test_weblate_s_placeholders_survive(client):
    texts = ["[X0X] deleted [X12X] files.", "Open {X3X} in [X14X]."]
    asked = {"api_key": "", "q": texts, "source": "en", "target": "ja"}
    first, second = client.post("/translate", json=asked).json()["translatedText"]
    assert "[X0X]" in first and "[X12X]" in first and "ファイル" in first
    assert "{X3X}" in second and "[X14X]" in second


def test_languages(client):
    assert client.get("/languages").json() == [
        {"code": "en", "name": "English", "targets": ["en", "ja"]},
        {"code": "ja", "name": "Japanese", "targets": ["en", "ja"]},
    ]


def test_a_suggestion_is_pending_and_undoes_nothing(client):
    for suggestion in ("ギターやってます。", "ギターやってます。", JA):
        assert client.post("/suggest", data={**ASKED, "s": suggestion}).json() == {"success": True}
    [example] = client.get("/api/examples/pending").json()["examples"]
    assert (example["ja"], example["en"], example["origin"]) == ("ギターやってます。", EN, "user")
    assert client.post("/translate", json=ASKED).json()["translatedText"] == JA


@pytest.mark.parametrize(
    ("path", "sent", "message"),
    [
        ("/translate", {}, "Invalid request: missing q parameter"),
        ("/translate", {"json": {**ASKED, "q": []}}, "missing q parameter"),
        ("/translate", {"data": {**ASKED, "source": ""}}, "missing source parameter"),
        ("/translate", {"json": {**ASKED, "target": "fr"}}, "fr is not supported"),
        ("/translate", {"json": {**ASKED, "target": "auto"}}, "auto is not supported"),
        ("/translate", {"json": {**ASKED, "format": "pdf"}}, "format"),
        ("/translate", {"json": {**ASKED, "q": [1]}}, "q: "),
        ("/translate", {"data": {**ASKED, "alternatives": "many"}}, "alternatives"),
        ("/translate", {"data": {**ASKED, "alternatives": "11"}}, "alternatives"),
        ("/translate", {"json": [ASKED]}, "not a JSON object"),
        ("/detect", {"content": "[" * 10**5, "headers": {"content-type": "application/json"}}, "not a JSON"),
        (
            "/detect",
            {"content": '{"q": "\\ud800"}', "headers": {"content-type": "application/json"}},
            "surrogate",
        ),
        ("/detect", {"content": "q", "headers": {"content-type": "multipart/form-data; boundary=a"}}, ""),
        ("/detect", {"files": {"q": ("a.txt", b"cat")}}, "q: "),
        ("/suggest", {"json": ASKED}, "missing s parameter"),
        ("/suggest", {"json": {**ASKED, "s": EN, "target": "en"}}, "the same language"),
        ("/suggest", {"json": {**ASKED, "s": " "}}, "the Japanese side is empty"),
    ],
)
def test_a_bad_request_is_a_400_with_a_message(client, path, sent, message):
    response = client.post(path, **sent)
    assert (response.status_code, list(response.json())) == (400, ["error"])
    assert message in response.json()["error"]
