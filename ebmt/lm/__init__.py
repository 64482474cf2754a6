"""The target language's n-gram models, of words and of word classes."""
