"""Which words and phrases of a pair translate each other."""
