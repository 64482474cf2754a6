"""Carries a segment's tags and other marks over to its translation."""
