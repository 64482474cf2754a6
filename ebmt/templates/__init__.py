"""A tree cut into patterns and their keys. Storing and lookup share this code."""
