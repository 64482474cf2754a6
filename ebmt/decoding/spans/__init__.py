"""The span pass: a bracketing-grammar search over phrase pairs and the tree pass's subtrees."""
