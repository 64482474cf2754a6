"""The dictionary forms of tagged words."""

from ebmt.analysis.english.parser.lexicon import look_up, regular_forms


def lemmas(words: list[str], tags: list[str], heads: list[int], relations: list[str]) -> list[str]:
    found = list(map(_lemma, words, tags))
    for index, word in enumerate(words):
        if word.lower() == "'s" and relations[index] in {"aux", "auxpass"}:
            # It is `is` in `He's running` and `It's made`, and `has` in `He's lost it` and `He's been running`.
            verb = heads[index]
            is_active = relations[index] == "aux" or (verb, "dobj") in zip(heads, relations, strict=True)
            if (is_active and tags[verb] != "VBG") or "been" in words[index:verb]:
                found[index] = "have"
    return found


def _lemma(word: str, tag: str) -> str:
    if tag in {"NNP", "NNPS"}:
        return word
    low = word.lower()
    if low == "i":
        return "I"
    entry = look_up(low)
    if tag in entry.lemmas:
        return entry.lemmas[tag]
    if tag.startswith("VB") and entry.verb:
        return entry.verb
    return regular_forms(low, tag)[tag] if low.isalpha() and tag.startswith(("VB", "NNS")) else low
