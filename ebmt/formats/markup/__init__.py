"""Safe XML parsing and the inline codes of TMX and XLIFF, for pairs and documents alike."""
