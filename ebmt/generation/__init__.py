"""Japanese conjugation, and English inflection and articles."""
