"""Changes to single examples and terms: adding, correcting, approving and removing."""
