"""English verbs for the nouns with which JMdict glosses a verb in する: 決定 "decision" → decide."""

from functools import lru_cache

from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.derivation import adverb_form

_PARTICLES = frozenset({"up", "down", "in", "out", "on", "off", "over", "away", "back"})
_PREPOSITIONS = frozenset({"to", "in", "into", "on", "at", "for", "from", "with", "by"})


@lru_cache(maxsize=5_000)
def verbs_for(gloss: str) -> tuple[str, ...]:
    """The verbs for the action that a noun gloss names, likeliest first: decision → decide."""
    first, _, rest = gloss.partition(" ")
    if stem := _gerund_stem(first):
        # "going home" is a verb with its object, and "writing of letters" is one with "of".
        return (f"{stem} {rest.removeprefix('of ')}".strip(),)
    if rest.startswith("of "):
        return tuple(f"{verb} {rest[3:]}" for verb in verbs_for(first)[:1])
    spaced = gloss.replace("-", " ")
    verbs = [spaced] if spaced.partition(" ")[2] in _PARTICLES and wordnet.senses(spaced, "v") else []
    if wordnet.senses(gloss, "v"):
        verbs.append(gloss)
    linked = [
        link
        for link in wordnet.links(gloss)
        if (link.kind, link.form_kind) == ("n", "v") and link.form[0] == gloss[0]
    ]
    if linked:
        best = max(linked, key=lambda link: link.strength * (wordnet.tag_count(link.form, "v") + 1) ** 0.5)
        # "reference" and "conflict" can be verbs as they are, but for the first "refer" is commoner.
        commoner = wordnet.tag_count(best.form, "v") > 3 * wordnet.tag_count(gloss, "v")
        verbs.insert(0 if commoner else len(verbs), best.form)
    return tuple(dict.fromkeys(verbs))


def verb_for_phrase(gloss: str) -> str | None:
    """A verb phrase for a noun phrase that `verbs_for` cannot turn into one as a whole."""
    words = gloss.split()
    if len(words) > 2 and words[1] in _PREPOSITIONS and (verbs := verbs_for(words[0])):
        return " ".join([verbs[0], *words[1:]])  # return to one's country
    if len(words) != 2 or not (verbs := verbs_for(words[1])):
        return None
    modifier, head = words
    if adverb := adverb_form(modifier):
        return f"{verbs[0]} {adverb}"  # mutual understanding → understand mutually
    if verbs[0] == head:
        return head  # telephone call → call
    if wordnet.senses(modifier, "n") and not wordnet.senses(modifier, "a"):
        return f"{verbs[0]} {modifier}"  # data compression → compress data
    return None


def _gerund_stem(word: str) -> str | None:
    """The verb of a form in -ing (running → run), or None if the word is not one."""
    if not word.endswith("ing") or len(word) < 5 or wordnet.senses(word, "v"):
        return None
    stem = word[:-3]
    spellings = [stem, f"{stem}e"]
    if stem[-1] == stem[-2]:
        spellings.append(stem[:-1])  # running
    elif len(stem) == 2 and stem[1] == "y":
        spellings = [f"{stem[0]}ie"]  # lying
    elif stem[-1] not in "aeiouwxy" and stem[-2] in "aeiou" and wordnet.senses(f"{stem}e", "v"):
        spellings = [f"{stem}e"]  # "hoping" is not from "hop"
    known = [spelling for spelling in spellings if wordnet.senses(spelling, "v")]
    return max(known, key=lambda verb: wordnet.tag_count(verb, "v"), default=None)
