"""The thesaurus: WordNet's senses and hierarchy, for words of either language."""
