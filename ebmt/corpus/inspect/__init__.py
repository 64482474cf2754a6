"""Reads the corpus for people: concordance, details, checks, alignments and export."""
