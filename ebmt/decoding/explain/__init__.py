"""The result of a search: its derivation as steps, and its confidence."""
