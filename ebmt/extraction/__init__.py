"""Templates from an aligned pair. An input sentence is looked up by the same source patterns."""
