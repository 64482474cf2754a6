"""Measures work without a clock, so that a busy machine cannot fail a test."""

import cProfile


def calls_in(function, *arguments):
    """How many function calls it takes, built-in ones included."""
    profile = cProfile.Profile()
    profile.runcall(function, *arguments)
    return sum(entry.callcount for entry in profile.getstats())
