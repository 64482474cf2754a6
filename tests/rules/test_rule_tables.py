import re
from importlib.resources import files

import pytest

from ebmt.model.target import read_target
from ebmt.rules.conditions import condition
from ebmt.text.tables import read_table

TABLES = sorted(path.name.removesuffix(".tsv") for path in files("ebmt.rules").joinpath("data").iterdir())


@pytest.mark.parametrize("name", TABLES)
def test_every_row_can_be_read(name):
    for row in read_table("ebmt.rules", name):
        assert row.get("example", "given"), row
        assert 0 < float(row.get("prior", 1)) <= 1, row
        assert all(callable(condition(row[column])) for column in ("when", "under") if column in row)
        assert re.compile(row.get("link", ""))
        assert read_target(str(read_target(row.get("target", "")))) == read_target(row.get("target", ""))
