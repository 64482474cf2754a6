"""Finds numbers, measures, dates and times in either language, and regroups the tree around each."""

from ebmt.analysis.quantities.regrouping import Placed, placed_quantities, regroup_quantities

__all__ = ["Placed", "placed_quantities", "regroup_quantities"]
