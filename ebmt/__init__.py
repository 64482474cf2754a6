"""Example-based Japanese-English translation."""
