"""English text to basic phrases, from the built-in parser or from a spaCy pipeline."""
