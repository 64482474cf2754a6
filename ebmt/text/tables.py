"""Reads the linguistic tables that ship as tab-separated files in each package's `data` folder."""

from importlib.resources import files


def read_table(package: str, name: str) -> list[dict[str, str]]:
    """The rows of `data/<name>.tsv` by column name. Lines that begin with `# ` are comments."""
    text = files(package).joinpath("data", f"{name}.tsv").read_text(encoding="utf-8")
    header, *rows = (line.split("\t") for line in text.splitlines() if line and not line.startswith("# "))
    return [dict(zip(header, row + [""] * (len(header) - len(row)), strict=True)) for row in rows]
