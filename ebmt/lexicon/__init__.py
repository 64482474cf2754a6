"""The dictionary, the names and the thesaurus."""
