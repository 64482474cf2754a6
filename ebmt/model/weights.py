"""One weight for each feature: the defaults, and a store's own once it has been tuned."""

import json
import math
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Self

from ebmt.errors import StoreError
from ebmt.model.features import REGISTRY, id_of, named
from ebmt.text.tables import read_table


class Weights:
    """`values` holds a weight for every feature, by its id."""

    __slots__ = ("values",)

    def __init__(self, values: Iterable[float]) -> None:
        self.values = list(values)

    def __getitem__(self, feature: int) -> float:
        return self.values[feature]

    def dot(self, vector: Mapping[int, float]) -> float:
        """The weighted sum of a vector's values."""
        total, values = 0.0, self.values
        for feature, value in vector.items():
            total += values[feature] * value
        return total

    def by_name(self) -> dict[str, float]:
        return named(dict(enumerate(self.values)))

    def updated(self, changes: Mapping[str, float]) -> Self:
        """A copy with other weights for the named features. An unknown name is a ValueError."""
        weights = type(self)(self.values)
        for name, value in changes.items():
            if not math.isfinite(value):
                raise ValueError(f"The weight of {name!r} is {value}.")
            weights.values[id_of(name)] = value
        return weights


@cache
def default_weights(column: str) -> Weights:
    """One column of `data/weights.tsv`, which must have a row for every feature and no other."""
    rows = {row["feature"]: float(row[column]) for row in read_table(__package__, "weights")}
    if missing := [feature.name for feature in REGISTRY if feature.name not in rows]:
        raise ValueError(f"weights.tsv has no row for: {', '.join(missing)}")
    return Weights([0.0] * len(REGISTRY)).updated(rows)


def stored_weights(text: str, defaults: Weights) -> Weights:
    """A store's weights from their JSON. A feature that is newer than they are keeps its default."""
    try:
        return defaults.updated(json.loads(text or "{}"))
    except (ValueError, TypeError, AttributeError) as error:
        raise StoreError(
            f"The store's tuned weights cannot be used: {error} "
            "`ebmt tune --reset` goes back to the default weights."
        ) from error
