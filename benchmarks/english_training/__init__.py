"""Makes the weights of the built-in English parser. docs/english-parser.md has the commands."""
