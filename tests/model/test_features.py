import json
from pathlib import Path

import pytest

import ebmt
from ebmt import StoreError
from ebmt.decoding.rerank.candidates import FUNCTIONS, computes
from ebmt.model import features as f
from ebmt.model import weights
from ebmt.model.weights import default_weights, stored_weights
from ebmt.store.settings import write_settings
from ebmt.text.tables import read_table

COLUMNS = ["en", "ja", "en-small", "ja-small"]


def test_a_misspelt_name_is_an_error():
    with pytest.raises(ValueError, match=r"No feature is named 'lenght'\. Is it 'length'\?"):
        default_weights("en").updated({"lenght": 1.0})


@pytest.mark.parametrize("names", [("length", None), ("new", "run.size")])
def test_a_name_is_declared_once(monkeypatch, names):
    monkeypatch.setattr(f, "_IDS", dict(f._IDS))
    with pytest.raises(ValueError, match="declared twice"):
        f.declare(names[0], "again", formerly=names[1])


def test_a_feature_has_one_function():
    with pytest.raises(ValueError, match="has a function already"):
        computes(f.ENDING_LOST)(lambda _: None)


def test_every_reranking_feature_has_its_function():
    families = ("whole", "ending", "clause", "solecism", "spans")
    assert set(FUNCTIONS) == {n for n, feature in enumerate(f.REGISTRY) if feature.name.startswith(families)}


def test_every_declared_constant_is_used():
    package = Path(ebmt.__file__).parent
    source = "".join(path.read_text(encoding="utf-8") for path in package.rglob("*.py"))
    constants = [name for name, value in vars(f).items() if name.isupper() and isinstance(value, int)]
    assert [name for name in constants if f"f.{name}" not in source] == []


@pytest.mark.parametrize("column", COLUMNS)
def test_the_table_has_a_weight_for_each_feature(column):
    rows = read_table("ebmt.model", "weights")
    assert default_weights(column).by_name() == {row["feature"]: float(row[column]) for row in rows}


def test_a_feature_without_a_weight_is_an_error(monkeypatch):
    monkeypatch.setattr(weights, "REGISTRY", [*f.REGISTRY, f.Feature("new", "just declared", True)])
    with pytest.raises(ValueError, match=r"weights\.tsv has no row for: new"):
        default_weights.__wrapped__("en")


def test_every_article_of_the_table_is_a_feature():
    for row in read_table("ebmt.rules.words", "articles"):
        assert "-".join(filter(None, (row["article"], row["number"]))) in ("", *f.ARTICLE)


def test_weights_load_under_their_released_names():
    released = {"run.size": 1, "mend": 2, "whole.echo-2": 3, "whole.company-best": 4, "doubt.wording": 5}
    loaded = stored_weights(json.dumps(released), default_weights("ja"))
    features = (f.PHRASE_SIZE, f.REPAIR, f.NEAREST_NGRAMS[2], f.CO_OCCURRENCE_BEST, f.LEXICALISED.doubt)
    assert [loaded[feature] for feature in features] == [1, 2, 3, 4, 5]
    assert loaded[f.LENGTH] == default_weights("ja")[f.LENGTH]


@pytest.mark.parametrize("text", ['{"lenght": 1}', '{"length": NaN}', '{"length": "1"}', "[1]", "{"])
def test_unusable_weights_are_refused_until_they_are_reset(empty, text):
    with empty._database.writing() as connection:
        write_settings(connection, weights_ja=text)
    with pytest.raises(StoreError, match=r"tuned weights cannot be used.*ebmt tune --reset"):
        empty.translate("cat")
    empty.reset_weights()
    assert empty.translate("cat").text == "猫"
