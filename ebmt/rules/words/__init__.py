"""Rules for single words: dictionary entries, the user's terms, articles, particles and prepositions."""
