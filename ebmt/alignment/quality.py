"""How closely the two sides of a pair translate each other."""

from collections.abc import Sequence

from ebmt.alignment.basic_phrases import Side, is_omissible
from ebmt.alignment.result import Link
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.text.protection import is_mask_token

_FULL_STRENGTH = 0.8
_GRAMMATICAL_WEIGHT = 0.3  # any two sentences may share "I" and "is"
_LOST_LITERAL = 0.7
_LOST_NEGATION = 0.85  # mild, since 知らない is well translated by "strange"


def quality(links: Sequence[Link], ja: Side, en: Side) -> float:
    """A score from 0 to 1, from the share of each side's content words that are linked, and how strongly.

    It is lowered if a number or a placeholder has no partner, or if only one side is negated.
    """
    ours, theirs = [0.0] * len(ja.tokens), [0.0] * len(en.tokens)
    for link in links:
        ours[link.ja] = max(ours[link.ja], link.strength)
        theirs[link.en] = max(theirs[link.en], link.strength)
    value = (_coverage(ja, ours) * _coverage(en, theirs)) ** 0.75
    negated = [any(word.features.negated for word in side.tree.phrases) for side in (ja, en)]
    return float(value * (_LOST_NEGATION if negated[0] != negated[1] else 1))


def _coverage(side: Side, strengths: list[float]) -> float:
    total = covered = 0.0
    doubt = 1.0
    for phrase in side.phrases:
        for word in phrase.words:
            strength = max(strengths[index] for index in word.content or [word.main])
            omissible = is_omissible(word)
            if omissible and not strength:
                total += 0.1
                continue
            weight = _GRAMMATICAL_WEIGHT if omissible or word.pos is PartOfSpeech.COPULA else 1.0
            total += weight
            covered += weight * min(strength / _FULL_STRENGTH, 1)
            if strength < 0.5 and (word.lemma.isdigit() or is_mask_token(word.lemma)):
                doubt = _LOST_LITERAL
    return doubt * covered / total if total else float(any(strengths))
