"""A correction as a frame: its wording carries over to a sentence that differs in a noun, a name or a number."""
