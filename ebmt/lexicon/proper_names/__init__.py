"""Names of people, places and organisations: their kinds, readings and spellings."""
