"""What a translation must keep of its source, one constraint to a module.

Extraction asks here before it learns a template, retrieval before it offers one, and the search before it
combines two parts. Each constraint is stated once, so that the stages cannot disagree about it.
"""
