"""Infers a new term's head, noun type and semantic classes (Ikehara et al., 1995)."""
