"""Rules for a clause's auxiliaries, word order and connective."""
