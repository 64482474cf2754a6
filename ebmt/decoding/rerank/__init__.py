"""Reranks the finished translations of both passes with features of the whole sentence."""
