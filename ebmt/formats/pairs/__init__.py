"""Reads and writes sentence pairs and glossaries: one module for each format."""
