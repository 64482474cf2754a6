"""Searches for the best translation of one parsed sentence: a tree pass, a span pass, then reranking."""
