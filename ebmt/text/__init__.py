"""Sentences, normalisation, protected spans and numerals."""
