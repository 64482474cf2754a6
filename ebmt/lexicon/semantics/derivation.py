"""English words that are related by form or by meaning."""

from functools import lru_cache

from ebmt.lexicon.semantics import wordnet

_COMMON_SENSE_SHARE = 0.15
_PLACE_FILES = (15, 17)  # the lexicographer files noun.location and noun.object


@lru_cache(maxsize=20_000)
def derived_forms(lemma: str) -> frozenset[str]:
    """Words of the same root, as WordNet spells them: decide → decision, Japan → Japanese."""
    key = lemma.lower()
    return frozenset(link.form for link in wordnet.links(key) if link.form.lower() != key)


@lru_cache(maxsize=5_000)
def adjective_form(noun: str) -> str | None:
    """The usual adjective of a noun: rain → rainy, Japan → Japanese."""
    key = noun.lower()

    def merit(link: wordnet.Link) -> float:
        form = link.form.lower()
        # A pertainym may have another root (sun, solar), and is then the more learned word.
        same_root = form.startswith(key[:-1][:3])
        return float(link.strength * (wordnet.tag_count(form, "a") + 1) ** 0.5 * (1 if same_root else 0.2))

    links = [
        link
        for link in wordnet.links(key)
        if (link.kind, link.form_kind) == ("n", "a") and not link.form.endswith("less")
    ]
    # WordNet leaves out many regular forms, such as sunny and beautiful.
    regular = (f"{key}y", f"{key}{key[-1:]}y", f"{key}ful", f"{key.removesuffix('y')}iful")
    if len(key) > 2 and wordnet.senses(key, "n") and noun.islower():
        links += [wordnet.Link("n", form, "a", 0.4) for form in regular if wordnet.tag_count(form, "a")]
    if links:
        capitalised = wordnet.senses(key, "n")[0].capitalised or noun[:1].isupper()
        links = [link for link in links if link.form[0].isupper() == bool(capitalised)] or links
    return max(links, key=merit).form if links else None


@lru_cache(maxsize=5_000)
def place_of(adjective: str) -> str | None:
    """The country or region that an adjective is named after: Japanese → Japan."""
    key = adjective.lower()
    places = (
        link
        for link in wordnet.links(key)
        if (link.kind, link.form_kind) == ("a", "n")
        and link.form.lower() != key
        and any(sense.file in _PLACE_FILES for sense in wordnet.proper_senses(link.form))
    )
    # The shortest is the usual name: France, not French Republic.
    best = min(places, key=lambda link: (link.form[:2].lower() != key[:2], len(link.form)), default=None)
    return best.form if best else None


def adverb_form(adjective: str) -> str | None:
    """The usual adverb of an adjective: easy → easily."""
    adverbs = (link.form for link in wordnet.links(adjective.lower()) if link.form_kind == "r")
    return max(adverbs, key=lambda form: (form.endswith("ly"), wordnet.tag_count(form, "r")), default=None)


def suffixed(word: str, suffix: str) -> str | None:
    """The word with a suffix and its change of spelling, if WordNet has the result: portable → portability."""
    stems = (
        word,
        word.removesuffix("e"),
        word + word[-1:],
        word.removesuffix("y") + "i",
        word.removesuffix("le") + "il",
    )
    forms = (stem + suffix for stem in stems)
    return next((form for form in forms if any(wordnet.senses(form, kind) for kind in "nv")), None)


@lru_cache(maxsize=20_000)
def synonyms(lemma: str) -> frozenset[str]:
    """The other words for the common senses of a lemma, in any part of speech."""
    key = lemma.lower()
    total = sum(wordnet.tag_count(key, kind) for kind in "nvar")
    return frozenset(
        word
        for kind in "nvar"
        for number, sense in enumerate(wordnet.senses(key, kind))
        if (number == 0 and sense.tags >= total / 50) or sense.tags > total * _COMMON_SENSE_SHARE
        for word in wordnet.synset(sense.synset).lemmas
        if word.lower() != key
    )
