"""The system dictionary, compiled from JMdict and ranked in both directions."""
