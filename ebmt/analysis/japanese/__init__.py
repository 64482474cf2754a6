"""Japanese text to basic phrases: Sudachi's tokens, GiNZA's dependencies, and the bunsetsu built from them."""
