"""The user's terms in a sentence: finding them, keeping them whole for the parser, and marking their phrases."""
