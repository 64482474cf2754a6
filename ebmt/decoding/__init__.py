"""The chart, its features and the language model."""
