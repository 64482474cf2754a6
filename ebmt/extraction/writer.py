"""Turns tokens of an example's target side into the items of a template."""

from collections.abc import Callable, Iterable, Sequence

from ebmt.analysis.clause_features import Tense
from ebmt.analysis.tree import Phrase, Role
from ebmt.extraction import inflections
from ebmt.extraction.pairing import Constituent, Pairing
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.target import Item, Kind, Zone
from ebmt.text.language import Language

_THIRD_PERSONS = ("he", "she", "they", "it")


class Writer:
    """Makes template items from the target tokens of one `Pairing`: words, slots, pronouns and agreeing verbs."""

    def __init__(self, pairing: Pairing) -> None:
        self.pairing, self.tree = pairing, pairing.target
        self.english = self.tree.language is Language.EN

    def slot(self, phrase: Phrase) -> Constituent | None:
        """The target constituent that a slot for this source phrase replaces, or None if it cannot be a slot.

        It cannot where a noun with its particle became an adverb: 外で is `outside`, but 公園で has no such word.
        """
        constituent = self.pairing.constituents[phrase]
        if constituent is None or phrase.asks:
            return constituent
        exists = (
            phrase.role is Role.COMPLEMENT and phrase.parent is not None and "there" in phrase.parent.lemma
        )
        is_argument = (exists or phrase.role in (Role.SUBJECT, Role.OBJECT)) and phrase.pos in (
            Pos.NOUN,
            Pos.NAME,
        )
        if (
            is_argument
            and not self.english
            and not constituent.top.link
            and constituent.top.role is not Role.COMPLEMENT
        ):
            return None  # speech drops を, and a compound has none
        noun, other = (phrase, constituent.top) if self.english else (constituent.top, phrase)
        return (
            None
            if noun.is_nominal and noun.link and other.pos is Pos.ADVERB and not other.link
            else constituent
        )

    def slots(self, phrases: Sequence[Phrase]) -> list[Constituent] | None:
        """The target constituent for each source slot. None if one has none, or two overlap."""
        found = [constituent for phrase in phrases if (constituent := self.slot(phrase))]
        tokens = [index for constituent in found for index in constituent.tokens]
        return found if len(found) == len(phrases) and len(tokens) == len(set(tokens)) else None

    def items(
        self,
        tokens: Iterable[int],
        zone: Callable[[int], Zone],
        sources: Sequence[Phrase] = (),
        slots: Sequence[Constituent] = (),
        special: dict[int, Item | None] | None = None,
    ) -> list[Item]:
        """The items for these tokens, in order, with each of `slots` replaced by a slot for its phrase in `sources`.

        `zone` gives each token's zone. `special` gives the item for a token, or None to leave it out.
        """
        special = dict(special or {})
        for number, (source, slot) in enumerate(zip(sources, slots, strict=True), 1):
            special.update(dict.fromkeys(slot.tokens))
            form = self.slot_form(source, slot.top)
            special[slot.tokens[0]] = Item(zone(slot.tokens[0]), Kind.SLOT, str(number), form)
            if form == "possessive":
                special.update({i: None for i in slot.top.marker if self.tree.tokens[i].tag == "POS"})
        written = (
            special[index] if index in special else self.word(index, zone(index)) for index in sorted(tokens)
        )
        return [item for item in written if item]

    def word(self, index: int, zone: Zone) -> Item:
        """The item for one token: its text, or an open pronoun for a possessive that refers to the subject."""
        phrase = self.pairing.phrase_at[index]
        if self.english and phrase.role is Role.POSSESSOR and index == phrase.main and self._is_own(phrase):
            return Item(zone, Kind.OWN, "", "possessive")
        return Item(zone, Kind.WORD, inflections.surface(self.tree.tokens, index))

    def slot_form(self, source: Phrase, top: Phrase) -> str:
        """The form that a slot asks of its filler: a clause's ending, `bare`, `possessive`, `subject`, or none."""
        if source.is_predicate:
            return str(inflections.ending(self.tree, top))
        if not self.english:
            return ""
        if top.role in (Role.COMPOUND, Role.MODIFIER, Role.NUMBER, Role.DETERMINER):
            return "bare"
        if top.role is Role.POSSESSOR:
            return "possessive"
        is_finite = top.parent is not None and inflections.ending(self.tree, top.parent).form in (
            "",
            "finite",
        )
        return "subject" if top.role is Role.SUBJECT and is_finite else ""

    def unsaid_subject(self, clause: Phrase) -> Phrase | None:
        """The English pronoun subject that the Japanese leaves out."""
        subject = clause.child(Role.SUBJECT)
        if self.english and subject and self.pairing.is_loose(subject) and not subject.children:
            return subject if subject.lemma in inflections.AGREEMENT else None
        return None

    def subject_item(self, subject: Phrase, zone: Zone) -> Item:
        """The item for a subject that the Japanese leaves out, with the example's pronoun as its default."""
        return Item(zone, Kind.OWN, subject.lemma, "subject")

    def verb_form(self, index: int) -> str:
        """The form of an English verb. `I read` and `I put` are past only if the Japanese is."""
        token = self.tree.tokens[index]
        owners = self.pairing.owners[self.pairing.phrase_at[index]]
        is_ambiguous = token.tag == "VBD" and token.text.lower() == token.lemma and bool(owners)
        if is_ambiguous and all(owner.features.tense is not Tense.PAST for owner in owners):
            return "present"
        return inflections.english_form(token)

    def agreeing(self, clause: Phrase, zone: Zone) -> dict[int, Item | None]:
        """The item for an English clause's finite verb, by token index, if it must agree with a new subject."""
        index = inflections.first_verb(self.tree, clause) if self.english else None
        if index is None:
            return {}
        token = self.tree.tokens[index]
        form = self.verb_form(index)
        if form in ("present", "short") or (form == "past" and token.lemma == "be"):
            return {index: Item(zone, Kind.AGREEING, token.lemma, form)}
        return {}

    def _is_own(self, possessor: Phrase) -> bool:
        """Whether a possessive refers to the subject and is unsaid in Japanese: `his` in "he washed his hands"."""
        owners = self.pairing.owners[possessor]
        if possessor.pos is not Pos.PRONOUN or any(not owner.key.startswith("自") for owner in owners):
            return False
        clause = possessor.parent
        while clause and not (clause.is_predicate and (clause.child(Role.SUBJECT) or clause.parent is None)):
            clause = clause.parent
        subject = clause.child(Role.SUBJECT) if clause else None
        if subject is None:
            return clause is not None and possessor.lemma == "you"
        if subject.pos is Pos.PRONOUN:
            return subject.lemma == possessor.lemma
        return subject is not possessor.parent and possessor.lemma in _THIRD_PERSONS
