"""Proposals for whatever the examples do not cover."""
