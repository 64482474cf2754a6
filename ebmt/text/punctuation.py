"""The marks that end a sentence, and those that come in pairs, as tokens have them after NFKC."""

STOPS = frozenset("。.?!")
BRACKETS = dict.fromkeys("([{", 1) | dict.fromkeys(")]}", -1)  # how each changes the depth
JAPANESE_QUOTES = dict.fromkeys("「『", 1) | dict.fromkeys("」』", -1)
QUOTES = frozenset({'"', *JAPANESE_QUOTES})
