"""Pairs in rows and columns: TSV, CSV, Excel and JSON Lines."""
