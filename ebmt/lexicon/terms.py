"""The user's dictionary."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Term:
    ja: str
    en: str
