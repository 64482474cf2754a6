"""Which parser a new store chooses for English."""

import pytest

from ebmt import InputError, Translator
from ebmt.corpus.ingest import english_model
from ebmt.corpus.ingest.english_model import choose_english_model

SM, MD, LG = (f"en_core_web_{size}" for size in ("sm", "md", "lg"))


@pytest.fixture
def install(monkeypatch):
    """Pretends that some pipelines are installed, of which the `broken` ones do not load."""
    monkeypatch.delenv("EBMT_ENGLISH_MODEL")

    def install(*names, broken=()):
        def load(name):
            if name not in names or name in broken:
                raise InputError(f"Cannot load {name}")

        monkeypatch.setattr(english_model, "find_spec", lambda name: name in names)
        monkeypatch.setattr(english_model, "load_pipeline", load)

    return install


@pytest.mark.parametrize(
    ("installed", "variable", "option", "expected"),
    [
        ([], "", None, None),
        ([SM], "", None, SM),
        ([SM, LG], "", None, LG),
        ([SM, MD, LG], "", None, MD),
        ([MD], "", "builtin", None),
        ([MD], "builtin", None, None),
        ([SM, MD], SM, None, SM),
        ([MD], "builtin", MD, MD),
        ([MD], MD, "builtin", None),
    ],
)
def test_the_choice(install, monkeypatch, caplog, installed, variable, option, expected):
    install(*installed)
    monkeypatch.setenv("EBMT_ENGLISH_MODEL", variable)
    assert choose_english_model(option) == expected
    assert bool(caplog.text) == bool(expected and not variable and not option)


def test_a_broken_pipeline_is_passed_over_unless_it_is_named(install, caplog):
    install(MD, SM, broken=[MD])
    assert choose_english_model(None) == SM
    assert f"{MD} is installed but does not load" in caplog.text
    with pytest.raises(InputError):
        choose_english_model(MD)


def test_a_new_store_takes_the_installed_pipeline_and_says_so(spacy_model, monkeypatch, tmp_path, caplog):
    monkeypatch.delenv("EBMT_ENGLISH_MODEL")
    with Translator.create(tmp_path / "new.db", empty=True) as translator:
        assert translator._analyser.english_model == spacy_model
    assert spacy_model in caplog.text
    assert "--english-model builtin" in caplog.text
