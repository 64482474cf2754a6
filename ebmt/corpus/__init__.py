"""Adding, importing and deriving examples."""
