"""TBX term bases, in the spelling of 2008 (`termEntry`, `langSet`) or of 2019 (`conceptEntry`, `langSec`)."""

from collections.abc import Iterator

from ebmt.formats.markup.xml import Element, line_of
from ebmt.formats.markup.xml_stream import units
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.multilingual import language_code, pairs_among
from ebmt.formats.pairs.rows import Row

_RETIRED = ("deprecated", "superseded", "notrecommended", "obsolete", "forbidden")


def read_tbx(file: OpenFile, root: str) -> Iterator[Row]:
    for entry in units(file, root, ["termEntry", "conceptEntry"]):
        terms = [
            (language_code(section), "".join(term.itertext()), _status(term))  # type: ignore[arg-type]
            for section in entry.iterchildren("{*}langSet", "{*}langSec")
            for term in section.iter("{*}term")
        ]
        terms.sort(key=lambda term: "preferred" not in term[2])
        current = [
            (code, text) for code, text, status in terms if not any(word in status for word in _RETIRED)
        ]
        yield from pairs_among(current, line_of(entry), file.name, {})


def _status(term: Element) -> str:
    notes = (*term.itersiblings(), *term.itersiblings(preceding=True))
    return " ".join(
        (note.text or "").lower()
        for sibling in notes
        for note in sibling.iter("{*}termNote", "{*}administrativeStatus", "{*}usageStatus")
        if note.get("type", "status").lower().endswith(("status", "normativeauthorization"))
    )
