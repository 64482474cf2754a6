"""What a translation must keep. These are constraints, not features: no weight can outvote one.

`checks` lists the checks of a finished translation. Extraction and the search use the same modules to refuse a piece
that would break one.
"""
