"""English words built of an affix and a base, or of two words: unparsable → 解析不可能."""

from collections.abc import Iterator
from functools import lru_cache

from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics import wordnet
from ebmt.rules.affixes.built_words import LONGEST_WORD, MOST_AFFIXES, Built, base_of, best
from ebmt.text.tables import read_table

_ROWS = read_table(__package__, "to_japanese")
_SHORTEST_BASE = 3
_SHORTEST_PART = 4  # of a compound without a hyphen


@lru_cache(maxsize=10_000)
def built_in_japanese(word: str, pos: Pos, depth: int = MOST_AFFIXES) -> tuple[Built, ...]:
    """Japanese candidates for an English word, from its affixes or else as a compound.

    A tagger only guesses the `pos` of an unknown word, so candidates with another are kept at a tenth of the
    weight.
    """
    if not depth or len(word) > LONGEST_WORD:
        return ()
    found = list(_with_affix(word, depth)) or list(_compounds(word, depth))
    kind = wordnet.KINDS.get(pos)
    return best(w if wordnet.KINDS[w.pos] == kind else w._replace(weight=w.weight / 10) for w in found)


def _with_affix(word: str, depth: int) -> Iterator[Built]:
    for row in _ROWS:
        base = base_of(word, row["affix"]).strip("-")
        if len(base) < _SHORTEST_BASE:
            continue
        stems = [base] if row["affix"].endswith("-") else _stems(base)
        parts = (_translations(stem, Pos(row["base"]), depth - 1) for stem in stems)
        for part in next(filter(None, parts), []):
            if part.text.endswith(row["ending"]):
                text = row["japanese"].format(part.text.removesuffix(row["ending"]))
                rule = f"{row['affix']}, as in {row['example']}"
                yield Built(text, Pos(row["gives"]), float(row["prior"]) * part.weight, rule)


def _stems(base: str) -> list[str]:
    """Undo the spelling changes before a suffix: pars(e), swim(m), spic(i)."""
    if base.endswith("i"):
        return [base[:-1] + "y", base]
    return [base, base[:-1]] if base[-1] == base[-2] else [base + "e", base]


def _translations(word: str, pos: Pos, depth: int) -> list[Built]:
    if not wordnet.senses(word, wordnet.KINDS[pos]):
        return [built for built in built_in_japanese(word, pos, depth) if built.pos is pos]
    entries = dictionary.to_japanese(word, Pos.ADJECTIVE if pos is Pos.ADJECTIVAL_NOUN else pos)[:5]
    return [Built(e.text, pos, e.weight / entries[0].weight) for e in entries if e.pos is pos]


def _compounds(word: str, depth: int) -> Iterator[Built]:
    before, hyphen, after = word.rpartition("-")
    places = range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
    for first, last in [(before, after)] if hyphen else [(word[:n], word[n:]) for n in places]:
        heads = _translations(last, Pos.NOUN, 0)
        if heads and (modifiers := _translations(first, Pos.NOUN, depth - 1 if hyphen else 0)):
            rule = f"compound of {first} and {last}"
            yield from (Built(modifiers[0].text + h.text, Pos.NOUN, h.weight / 2, rule) for h in heads)
            return
