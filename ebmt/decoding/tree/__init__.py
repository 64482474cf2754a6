"""The tree pass: a bottom-up chart search over the source's dependency tree."""
