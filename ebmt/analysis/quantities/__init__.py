"""One grammar of quantities for both languages, and the phrases that it makes of them."""

from ebmt.analysis.quantities.regrouping import Placed, placed_quantities, regroup_quantities

__all__ = ["Placed", "placed_quantities", "regroup_quantities"]
