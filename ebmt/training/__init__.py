"""Fits the feature weights to reference translations, and scores translations against them."""
