"""How hard the search tries. The more examples a store has, the less a wide search adds to plain prose."""

import math
from typing import NamedTuple

from ebmt.analysis.tree import Tree
from ebmt.text.language import Language
from ebmt.text.protection import is_mask_token


class BeamSettings(NamedTuple):
    pops: int  # combinations tried in a cell, and as many again for each dependent of a core
    size: int  # hypotheses kept in a cell
    sentence: int  # combinations tried for the whole sentence
    joins: int  # tried in the span pass, for each token
    margin: float  # how far below the best estimate a combination is still tried
    span_margin: float  # the same, in the span pass
    least_share: float  # of a template's target, against that of its likeliest
    least_closeness: float  # of the nearest example, for spans to be searched at all


THOROUGH = BeamSettings(24, 10, 50, 7, 9.0, 5.5, 0.015, 0.0)
USUAL = BeamSettings(16, 7, 32, 5, 8.0, 5.0, 0.02, 0.0)
QUICK = BeamSettings(10, 4, 16, 3, 5.0, 5.0, 0.03, 0.78)
_FEW, _SMALL, _LARGE = 5_000, 25_000, 180_000  # examples
_SHORT = 20  # tokens
_PROSE_MARKS = frozenset("。、.,?!'「」\"・-%$")
_ENDS = frozenset('。.?!」"')


def beam_for(tree: Tree, examples: int) -> BeamSettings:
    if examples <= _FEW or not _is_prose(tree):
        return THOROUGH
    widest = USUAL if len(tree.tokens) <= _SHORT else THOROUGH
    if examples <= _SMALL:
        return widest
    haste = min(math.log(examples / _SMALL) / math.log(_LARGE / _SMALL), 1.0)
    values = [slow + haste * (quick - slow) for slow, quick in zip(widest, QUICK, strict=True)]
    return BeamSettings._make([*map(round, values[:4]), *values[4:]])


def _is_prose(tree: Tree) -> bool:
    """Labels, messages and sentences with code in them parse badly, whatever the size of the store."""
    if tree.tokens[-1].text not in _ENDS:
        return False
    for token in tree.tokens:
        text = token.text
        is_code = tree.language is Language.JA and text.isascii() and text[0].isalpha() and len(text) > 3
        if is_code or is_mask_token(text) or not (text[0].isalnum() or text[0] in _PROSE_MARKS):
            return False
    return True
