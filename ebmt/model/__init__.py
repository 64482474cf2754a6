"""What every stage of translation shares: edges, hypotheses, targets, features and constraints."""
