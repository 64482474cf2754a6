"""Two-level retrieval: templates by key, then examples by thesaurus distance."""
