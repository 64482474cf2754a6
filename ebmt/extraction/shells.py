"""The target of a shell: what a clause's auxiliaries, word order and conjunction became.

`(verb)てもいいですか。` gives `may I <head:base> <after> ?`, whatever the verb and its dependents were.
"""

from ebmt.analysis.clause_features import Modality, Tense
from ebmt.analysis.japanese.tails import unvoiced
from ebmt.analysis.tree import Phrase, Role
from ebmt.extraction import inflections
from ebmt.extraction.frames import head_class
from ebmt.extraction.placement import zone_of
from ebmt.extraction.writer import Writer
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.constraints.negation import keeps_polarity
from ebmt.model.pattern import SourcePattern
from ebmt.model.target import Item, Kind, Part, Target, WordClass, Zone

_KINDS = {"question": "question", "command": "order", "request": "order", "proposal": "proposal"}
_SLIGHT = {Modality.FAVOUR, Modality.PROBABLY, Modality.WOULD}
_TRUE_AUXILIARIES = ("be", "do", "not", "never")


def shell_target(writer: Writer, pattern: SourcePattern) -> tuple[Target, list[int]] | None:
    """The target of a shell or features pattern, and the target tokens that it keeps as words.

    None if the clause's translation is not one clause of the same polarity.
    """
    pairing, clause = writer.pairing, pattern.phrase
    constituent = pairing.constituents[clause]
    if not pairing.anchors[clause] or constituent is None:
        return None
    top, outer = pairing.highest(pairing.anchors[clause]), constituent.top
    word_class = head_class(writer, clause, top)
    if word_class is None or (clause.role is Role.ROOT) != (outer.role is Role.ROOT):
        return None
    if any(image is top for image in pairing.said_in_grammar.values()):  # ください would translate `please`
        return None
    words = _own_words(writer, clause, top, outer, constituent.phrases)
    if words is None or not keeps_polarity(clause, [top, outer]):
        return None
    zone = zone_of(writer.tree, outer)
    subject = _subject_needed(writer, clause, top)
    build = _english_items if writer.english else _japanese_items
    items = build(writer, top, words, zone, subject)
    if items is None:
        return None
    ending = inflections.ending(writer.tree, outer)
    word_class = _fitting_class(writer, word_class, top, ending.form)
    style = style_of(writer, outer)
    return Target(
        tuple(items), word_class, "", str(ending), subject, style, shifts=shifts(clause, top)
    ), words


def shifts(source: Phrase, target: Phrase) -> str:
    """The clause features that the translation changed, joined by commas: type, modality, tense, aspect.

    A free translation may say `we can walk` as 歩きます, which is no way to translate `can`.
    """
    if not (source.is_predicate and target.is_predicate):
        return ""
    ours, theirs = source.features, target.features
    changed = {
        "type": _KINDS.get(ours.sentence_type) != _KINDS.get(theirs.sentence_type),
        "modality": set(ours.modalities) - _SLIGHT != set(theirs.modalities) - _SLIGHT,
        "tense": (ours.tense is Tense.PAST) != (theirs.tense is Tense.PAST),
        "aspect": ours.aspect is not theirs.aspect and Pos.VERB is source.pos is target.pos,
    }
    return ",".join(name for name, differs in changed.items() if differs)


def style_of(writer: Writer, phrase: Phrase) -> str:
    """The politeness of a Japanese target clause: `polite`, `plain`, or empty if it shows none."""
    if writer.english or not phrase.is_predicate:
        return ""
    return "polite" if phrase.features.polite else "plain" if phrase.role is Role.ROOT else ""


def _own_words(
    writer: Writer, clause: Phrase, top: Phrase, outer: Phrase, inside: frozenset[Phrase]
) -> list[int] | None:
    """The target tokens that belong to the shell. None if a content word above the head would belong to it."""
    pairing = writer.pairing
    phrases = {
        image for image, origin in pairing.said_by_grammar.items() if origin is clause and image in inside
    }
    below = set(top.subtree())
    above = [phrase for phrase in inside if phrase not in below and phrase not in phrases]
    if any(phrase.pos is not Pos.PRONOUN or not pairing.is_loose(phrase) for phrase in above):
        return None
    if any(phrase.children and phrase in below for phrase in phrases) or (
        outer is not top and top not in outer.children
    ):
        return None
    return sorted(
        top.grammar + top.marker + [index for phrase in (*phrases, *above) for index in phrase.tokens]
    )


def _subject_needed(writer: Writer, clause: Phrase, top: Phrase) -> str:
    """What subject a core must have to fit this shell: `none`, `some` or `question`."""
    subject = top.child(Role.SUBJECT)
    if subject is None:
        return "some" if "there" in top.lemma else "none"
    if writer.unsaid_subject(top) and not (subject.lemma == "it" and clause.child(Role.SUBJECT)):
        return "none"
    return "question" if subject.asks and writer.english else "some"


def _fitting_class(writer: Writer, word_class: WordClass, top: Phrase, form: str) -> WordClass:
    """The widest class of heads that the shell fits.

    `is not` suits an adjective and a noun alike; `な` and the place before a noun do not.
    """
    if writer.english:
        return WordClass.BE if word_class is WordClass.ADJECTIVE and top.grammar else word_class
    if word_class in (WordClass.ADJECTIVAL, WordClass.COPULA):
        if top.role is not Role.ROOT and (form == "attributive" or not top.grammar):
            return WordClass.NOUN if word_class is WordClass.COPULA else word_class
        return WordClass.COPULA
    return word_class.family


def _part(zone: Zone, part: Part, form: str = "") -> Item:
    return Item(zone, Kind.PART, part.value, form)


def _japanese_items(
    writer: Writer, top: Phrase, words: list[int], zone: Zone, subject: str
) -> list[Item] | None:
    found = inflections.japanese_form(writer.tree, top)
    if found is None:
        return None
    form, last = found
    first = min(top.content, default=top.main)
    following = [writer.tree.tokens[index] for index in sorted({*words, top.main}) if index > last]
    texts = [unvoiced(token) if n == 0 else token.text for n, token in enumerate(following)]
    return [
        *(writer.word(index, zone) for index in words if index < first),
        *(_part(zone, part) for part in (Part.FRONT, Part.QUESTION, Part.SUBJECT, Part.BEFORE)),
        _part(zone, Part.HEAD, form),
        *(Item(zone, Kind.WORD, text) for text in texts),
    ]


def _english_items(
    writer: Writer, top: Phrase, words: list[int], zone: Zone, needed: str
) -> list[Item] | None:
    tokens = writer.tree.tokens
    subject = top.child(Role.SUBJECT)
    place = subject.main if subject else next((i for i in top.content if tokens[i].relation == "expl"), -1)
    special = writer.agreeing(top, zone)
    is_finite = inflections.ending(writer.tree, top).form in ("", "finite", "gapped")
    if subject and not is_finite:  # for him to go
        return None
    opening, inverted, auxiliaries, closing = [], [], [], []
    for index in words:
        item = special.get(index) or writer.word(index, zone)
        if (
            index not in top.grammar
            and index < min([*top.grammar, top.main])
            and (place < 0 or index < place)
        ):
            opening.append(item)
        elif index < place:
            inverted.append(item)
        elif index <= top.main or (index in top.grammar and tokens[index].lemma != "please"):
            auxiliaries.append((index, item))
        else:
            closing.append(item)
    is_verb = top.pos is Pos.VERB and top.features.voice != "passive"
    split = (
        _after_true_auxiliaries(writer, [index for index, _ in auxiliaries]) if is_verb else len(auxiliaries)
    )
    said = writer.subject_item(subject, zone) if subject and needed == "none" else _part(zone, Part.SUBJECT)
    return [
        *opening,
        *(_part(zone, Part.FRONT), _part(zone, Part.QUESTION)),
        *inverted,
        said,
        *(item for _, item in auxiliaries[:split]),
        _part(zone, Part.BEFORE),
        *(item for _, item in auxiliaries[split:]),
        _part(zone, Part.HEAD, writer.verb_form(top.main) if is_verb else ""),
        *(_part(zone, Part.AFTER), _part(zone, Part.BACK)),
        *closing,
    ]


def _after_true_auxiliaries(writer: Writer, indexes: list[int]) -> int:
    """How many of the auxiliaries precede an adverb: it follows `will` and `do not`, and precedes `want to`."""
    tokens = writer.tree.tokens
    for count, index in enumerate(indexes):
        governs = index + 1 in indexes and tokens[index + 1].text == "to"
        if governs and tokens[index].tag != "MD" and tokens[index].lemma not in _TRUE_AUXILIARIES:
            return count
    return len(indexes)
