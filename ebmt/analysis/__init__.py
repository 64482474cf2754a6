"""Text to a dependency tree of basic phrases."""
