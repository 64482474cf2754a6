"""Parses Japanese or English text into a dependency tree of basic phrases."""
