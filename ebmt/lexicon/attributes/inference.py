"""The classes of a term, from its two sides, after Ikehara et al. (1995), section 3.3.

The paper keeps every class that either side gives. Here each side gives a distribution, and the classes on
which the two agree come first.
"""

import re
from collections import defaultdict

from ebmt.lexicon.attributes.compound_heads import (
    english_head,
    japanese_endings,
    singulars,
    without_modifiers_after,
)
from ebmt.lexicon.bilingual.dictionary import glosses
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.proper_names.designators import Distribution, designated
from ebmt.lexicon.proper_names.name_kinds import class_of_kind, kind_of
from ebmt.lexicon.proper_names.name_spelling import name_key
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.thesaurus import synset_similarity
from ebmt.lexicon.semantics.word_senses import (
    coined_senses,
    compound_senses,
    english_senses,
    japanese_senses,
    normalised,
)
from ebmt.text.language import Language

MOST_CLASSES = 5
_MOST_CANDIDATES = 8  # from each side
_LEAST_SHARE = 0.01  # of the best class's score
_OWN_BEST = 0.15  # the least share of each side's own best class
_UNCONFIRMED = 0.01  # what a class keeps when the other side knows nothing like it
_JAPANESE_SHARE = 0.7  # the Japanese senses come through glosses, so they are the less sure
# What a name that nothing knows is likely to be.
_NATIVE_KINDS = {"person": 1.0, "place": 0.8, "organization": 0.5, "product": 0.3}
_BORROWED_KINDS = {"product": 1.0, "organization": 0.5, "person": 0.25}
_NATIVE = re.compile("[ぁ-ゖ一-鿿]")
_CODE = re.compile(r"\d|[a-z][A-Z]|_|^[a-z]")


def infer_classes(ja: str, en: str, pos: Pos, proper: bool) -> tuple[str, ...]:
    """The semantic classes of a term as synset names, likeliest first.

    Both sides must be normalised dictionary forms.
    """
    if pos is not Pos.NOUN:
        scores = _agreed(english_senses(en, wordnet.KINDS.get(pos, "")), japanese_senses(ja, pos))
    elif proper:
        scores = _name_classes(ja, en)
    else:
        scores = _agreed(_english_side(en, proper), compound_senses(ja, proper)) or _last_resort(en)
    return tuple(wordnet.synset(synset).name for synset in _varied(scores))


def _varied(scores: Distribution) -> list[int]:
    """Choose the best classes, lowering the score of any that is similar to one already chosen."""
    least = _LEAST_SHARE * max(scores.values(), default=0.0)
    left, chosen = dict(scores), list[int]()
    while left and len(chosen) < MOST_CLASSES:
        chosen.append(max(left, key=left.__getitem__))
        novelty = {synset: 1 - synset_similarity(synset, chosen[-1]) ** 2 for synset in left}
        left = {
            synset: score * novelty[synset]
            for synset, score in left.items()
            if score * novelty[synset] >= least
        }
    return chosen


def _agreed(english: Distribution, japanese: Distribution) -> Distribution:
    """Score the classes of both sides, each by how similar it is to the other side's classes."""
    if not english or not japanese:
        return english or japanese
    scores: Distribution = defaultdict(float)
    ours, theirs = (sorted(side, key=side.__getitem__)[-_MOST_CANDIDATES:] for side in (english, japanese))
    for synset in ours:
        scores[synset] += _UNCONFIRMED * english[synset]
    for other in theirs:
        scores[other] += _UNCONFIRMED * _JAPANESE_SHARE * japanese[other]
        for synset in ours:
            support = (english[synset] * japanese[other]) ** 0.7 * synset_similarity(synset, other) ** 2
            scores[synset] += support
            scores[other] += support * 0.1
    least = _OWN_BEST * max(scores.values())
    for best in (ours[-1], theirs[-1]):
        scores[best] = max(scores[best], least)
    return scores


def _english_side(en: str, proper: bool) -> Distribution:
    """The classes that the English suggests, by a designator such as `Inc.` or by the senses of its head."""
    words, head = without_modifiers_after(en), english_head(en)
    listed = designated(f"^{words[0]}", Language.EN, proper) or designated(words[-1], Language.EN, proper)
    if listed and len(en.split()) > 1 and (proper or " " not in head):
        return listed
    if words[-1].isupper() and words[-1].lower() == head:  # the OS is no bone
        return normalised(
            {sense.synset: 1 / n for n, sense in enumerate(wordnet.proper_senses(words[-1]), 1)}
        )
    forms = (
        [head] if " " in head else dict.fromkeys([head, words[-1].lower(), *singulars(head)])
    )  # minutes, rooms
    senses: Distribution = defaultdict(float)
    for form in forms:
        # The Hall of a name is no explorer.
        kept = {
            sense.synset for sense in wordnet.senses(form, "n") if not (sense.capitalised and len(words) > 1)
        }
        for synset, share in english_senses(form, "n").items():
            senses[synset] += share * (1 if synset in kept else 0.01) if wordnet.senses(form, "n") else 0
    senses = {synset: share for synset, share in senses.items() if share}
    return normalised(senses) or (coined_senses(head) if head.islower() else {})


def _last_resort(en: str) -> Distribution:
    """The class of a term that no dictionary knows: a product if its head is an acronym, and otherwise none."""
    return {class_of_kind("product"): 1.0} if english_head(en).isupper() else {}


def _name_classes(ja: str, en: str) -> Distribution:
    """The classes of a proper noun, from its designator or its head, or else from its type in JMnedict."""
    words = without_modifiers_after(en)
    opening = designated(f"^{words[0]}", Language.EN, proper=True) if len(words) > 1 else {}
    listed = opening or (designated(words[-1], Language.EN, proper=True) if len(en.split()) > 1 else {})
    if not listed and _is_personal_name(ja, en):
        return {class_of_kind("person"): 1.0}
    known = {sense.synset: 1 / place for place, sense in enumerate(wordnet.proper_senses(en), 1)}
    if known and en.lower() in glosses(ja):
        return known
    ending = next(filter(None, (designated(e, Language.JA, True) for e in japanese_endings(ja, True))), {})
    if listed or (len(en.split()) > 1 and not any(map(str.isdigit, words[-1]))):
        scores = _agreed(
            _english_side(en, proper=True), (listed and ending) or compound_senses(ja, proper=True)
        )
        return _with_kinds(scores, ja, en, ending) if not listed else scores
    is_surname = "person" in names.name_types(ja) and name_key(en) in _readings(ja)
    return _by_name_types(ja, en) if is_surname or not ending else ending


def _with_kinds(scores: Distribution, ja: str, en: str, ending: Distribution) -> Distribution:
    """Add the kinds of name (organization, product) to the classes that a name's head suggests.

    The head may be figurative: the Dolphins are a team, and Visual Studio is not a room.
    """
    if not scores:
        return _by_name_types(ja, en)
    types, best = names.name_types(ja), max(scores.values())
    scores = {
        s: score * (3 if kind_of(wordnet.synset(s).name) in types else 1) for s, score in scores.items()
    }
    if ending and designated(next(japanese_endings(ja, proper=True)), Language.JA, proper=True):  # not 空港
        return scores | {synset: 1.5 * best * share for synset, share in ending.items()}
    if en.split()[-1].islower():  # X.25 protocol
        return scores
    is_borrowed = not _NATIVE.match(ja[-1])
    is_team = is_borrowed and english_head(en) in singulars(en.split()[-1].lower())
    kinds = {"organization": 2.0 if is_team else 0.3, "product": 2.0 if ja.isascii() else 0.4 * is_borrowed}
    return {class_of_kind(kind): best * share for kind, share in kinds.items() if share} | scores


def _readings(ja: str) -> set[str]:
    return {name_key(entry.text) for entry in names.name_to_english(ja)}


def _is_personal_name(ja: str, en: str) -> bool:
    """Whether a term is a person's full name (森野一郎, エレナ・ブルック) or a titled one (Professor Hayakawa)."""
    words = en.split()
    if not 1 < len(words) <= 3 or not all(word[0].isupper() for word in words):
        return False
    if "person" in names.name_types(words[-1]) and _is_title(words[0]):
        return True
    if "・" in ja:
        is_initial = len(words[0].rstrip(".")) == 1
        return is_initial or names.is_given_name(words[0]) or names.is_given_name(ja.partition("・")[0])
    ja, keys = ja.replace(" ", ""), {name_key(word) for word in words}
    is_plain = any(
        sense.tags and not sense.capitalised for w in words for sense in wordnet.senses(w.lower(), "n")
    )
    for split in range(1, min(len(ja), 6)):
        parts = ja[:split], ja[split:]
        read = [not keys.isdisjoint(_readings(part)) for part in parts]
        if names.is_surname_and_given_name(*parts) and (all(read) or not is_plain):
            return True
    return False


def _is_title(word: str) -> bool:
    senses = [sense for sense in wordnet.senses(word.lower(), "n") if not sense.capitalised]
    return any(kind_of(wordnet.synset(sense.synset).name) == "person" for sense in senses[:1])


def _by_name_types(ja: str, en: str) -> Distribution:
    """The classes of a name by its types in JMnedict. Types that both sides have score highest."""
    ours, theirs = names.name_types(ja), names.name_types(en)
    kinds = {
        kind: (2 * (kind in ours) + (kind in theirs)) / place**0.2
        for place, kind in enumerate(("person", "place", "organization", "product"), 1)
    }
    if _CODE.search(en) and not ours:
        kinds = {"product": 1.0}
    elif not ours:
        usual = _NATIVE_KINDS if _NATIVE.search(ja) else _BORROWED_KINDS
        kinds = {kind: score + usual.get(kind, 0) for kind, score in kinds.items()}
    return {class_of_kind(kind): score for kind, score in kinds.items() if score}
