"""A store whose keys and tokens were made before small figures and list marks were read as they are now."""

import sqlite3
from contextlib import closing

from ebmt import Translator
from ebmt.analysis.analyser import Analyser
from ebmt.store.analyses import write_tokens
from ebmt.store.examples import pair_key
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise


def changed(path, *statements):
    with closing(sqlite3.connect(path)) as connection, connection:
        for statement in statements:
            connection.execute(*statement)


def test_an_upgrade_tells_a_power_from_its_digits(empty_path):
    with Translator(empty_path) as translator:
        translator.add_example("面積は10³㎡です。", "The area is 10³ m².")
    old_keys = pair_key("面積は103m2です。", "The area is 103 m2.")
    changed(
        empty_path,
        ("UPDATE examples SET ja_key = ?, en_key = ?", old_keys),
        ("UPDATE alembic_version SET version_num = '0002'",),
    )
    with Translator(empty_path) as translator:
        assert translator.translate("面積は10³㎡です。").confidence == 1
        assert "10³" not in translator.translate("面積は103m2です。").text


def test_a_rebuild_unlearns_a_list_mark(empty_path):
    pair = ("- 蓋を開けます。", "- Open the lid.")
    with Translator(empty_path) as translator:
        example = translator.add_example(*pair)
    tokens = [
        write_tokens(Analyser().parse([normalise(t)], side)[0])
        for t, side in zip(pair, Language, strict=True)
    ]
    changed(empty_path, ("UPDATE analyses SET ja_tokens = ?, en_tokens = ?", tokens))
    with Translator(empty_path) as translator:
        translator.rebuild()
        templates = translator.show_example(example.id).templates
        assert templates and not any("-" in template.target.split() for template in templates)
        assert translator.translate("Open the lid.").text == "蓋を開けます。"
