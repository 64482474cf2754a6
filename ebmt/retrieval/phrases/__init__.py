"""Phrase pairs and fuzzy-match repairs from a suffix array. They need no tree, and so survive a wrong parse."""
