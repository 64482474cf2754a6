"""Proposes links between words, from the dictionary, spelling, sound and the user's terms."""
