"""Creates stores, imports pairs, and derives alignments, templates and statistics from them."""
