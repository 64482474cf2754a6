"""The parts of speech that both languages, the dictionary and the thesaurus share."""

from enum import StrEnum


class PartOfSpeech(StrEnum):
    NOUN = "noun"
    NAME = "name"
    PRONOUN = "pronoun"
    NUMBER = "number"
    VERB = "verb"
    ADJECTIVE = "adjective"
    ADJECTIVAL_NOUN = "adjectival"  # 静か, which takes な and だ
    ADVERB = "adverb"
    DETERMINER = "determiner"  # この, every
    COPULA = "copula"
    OTHER = "other"  # interjections, conjunctions, set phrases, symbols
