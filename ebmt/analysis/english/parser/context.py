"""What the tagger knows of the clause so far, and of the verb candidates still to come."""

from ebmt.analysis.english.parser.tagged_word import ADVERBS, BREAKS, EDGE, FINITE, NOMINALS, VERBS, Word

_LOOK_AHEAD = 14


class Context:
    """The tagger's state as it goes through a sentence from left to right."""

    def __init__(self, edge: Word, words: list[Word]) -> None:
        self.is_question = any(word.text == "?" for word in words)
        self.is_fragment = not words or words[-1].tag != "."
        self.owed = 1  # clauses that have begun and have no finite verb yet
        self.verb = edge  # the latest verb
        self.finite = edge  # the latest finite verb or command
        self.inverted: Word | None = None  # the `Does` of `Does he`, until its verb comes
        self.has_subject = False
        self.began_subordinate = False

    def note(self, word: Word) -> None:
        """Take a newly tagged word into account."""
        tag = word.tag
        if word.before.tag == EDGE and tag in {"TO", "VBG"}:  # To call it, use SELECT.
            self.began_subordinate = True
        if tag in VERBS:
            self._note_verb(word)
        elif tag in {".", ":"} or (tag == "CC" and word.before.tag == ","):
            self.owed, self.has_subject, self.inverted = 1, False, None
            self.began_subordinate = False
        elif self._opens_clause(word):
            self.owed += 1
            self.has_subject = tag != "IN"
            self.began_subordinate |= word.before.tag == EDGE
        elif tag == "," and self.verb.tag != EDGE:
            self.has_subject = self.has_subject and self.owed > 0 and not self.began_subordinate
        elif tag in NOMINALS or tag in {"DT", "EX", "WP"}:
            self.has_subject = True

    def _note_verb(self, word: Word) -> None:
        previous = word.previous()
        if word.tag in FINITE or (word.tag == "VB" and (previous.tag in BREAKS or previous.tag == "UH")):
            self.owed = max(0, self.owed - 1)
            self.finite = word
            self.inverted = word if self.inverts(word) else None
        elif previous.tag != "TO" and self.inverted and word.tag in awaited_tags(self.inverted):
            self.inverted = None
        self.verb = word

    def inverts(self, word: Word) -> bool:
        """Whether an auxiliary stands before its subject."""
        previous = word.previous()
        if not word.is_auxiliary or word.following().tag in VERBS - {"VBG", "VBN", "VB"}:
            return False
        if self.is_question:
            return "subject" not in previous.classes and previous.tag not in {"PRP", "EX", "NNP"}
        return (word.tag == "MD" or previous.tag in BREAKS | {"CC"}) and word.following().tag == "PRP"

    def _opens_clause(self, word: Word) -> bool:
        before = word.previous()
        if word.tag in {"WP", "WDT", "WP$", "WRB"}:
            is_asking = self.is_question and self.verb.tag == EDGE and before.tag not in NOMINALS
            return not is_asking and word.after.tag != "TO"
        if word.tag == "IN":
            return (
                "subordinator" in word.classes
                or word.low == "that"
                or ("opener" in word.classes and clause_follows(word))
            )
        # the book I bought
        is_relative = "subject" in word.classes and before.tag in NOMINALS and self.owed == 1
        return is_relative and self.verb.tag == EDGE and word.before.tag in NOMINALS

    @property
    def awaits_main_clause(self) -> bool:
        """Whether a clause is still to come, and its subject has not begun: after `If you want it,`."""
        return self.owed > 0 and not self.has_subject

    def lacks_verb(self, word: Word) -> bool:
        """Whether a clause would be left with no verb if this word were not one."""
        return self.owed > verbs_ahead(word)


def awaited_tags(auxiliary: Word) -> tuple[str, ...]:
    """The tags that the main verb may have after this auxiliary."""
    if auxiliary.verb == "be":
        return ("VBG", "VBN")
    return ("VBN",) if auxiliary.verb == "have" else ("VB",)


def verbs_ahead(word: Word) -> int:
    """How many likely finite verbs follow before the next clause begins."""
    count = 0
    for _ in range(_LOOK_AHEAD):
        word = word.after
        if word.tag in {EDGE, ".", ":", ",", "WP", "WDT", "WRB", "-LRB-"} or "opener" in word.classes:
            break
        if word.tag == "CC" and (count or word.after.tag in VERBS):
            break
        is_relative = word.low == "that" and word.before.tag != "IN"
        if is_relative or "subject" in word.classes or "subordinator" in word.classes:
            break
        count += is_likely_finite(word)
    return count


def is_likely_finite(word: Word) -> bool:
    """Whether a word that has not yet been tagged in context is probably a finite verb."""
    if word.tag not in VERBS:
        return False
    before = word.before.before if word.before.tag in ADVERBS else word.before
    if before.tag in {"TO", "MD", "IN", "PRP$", "CC"} or "article" in before.classes:
        return False
    if word.low == "'s":
        return before.tag in {"PRP", "DT", "EX"}
    if word.is_auxiliary:
        return word.tag in FINITE and not (before.is_auxiliary and before.tag in FINITE)
    if before.is_auxiliary or before.tag == "JJ" or (before.takes("linking") and word.can_be("VBN")):
        return False
    if word.tag == "VBN":
        return word.can_be("VBD") and (word.after.tag in {"DT", "PRP", "PRP$"} or word.takes("intransitive"))
    return word.tag in FINITE or (word.tag == "VB" and before.tag in {"NNS", "PRP"})


def clause_follows(word: Word) -> bool:
    """Whether a subject and a finite verb come next: after `the rain stopped`."""
    first = word = word.following()
    if first.tag == "VBG":  # after eating
        return False
    if "subject" in first.classes or (first.low == "there" and first.after.is_auxiliary):
        return True
    for _ in range(8):
        if word.tag in BREAKS or word.tag in {"TO", "WP", "WDT", "WRB"} or "subordinator" in word.classes:
            return False
        if word is not first:
            if word.before.tag in NOMINALS | {"DT"} and _could_be_finite(word):
                return True
            if is_likely_finite(word):
                return True
            if word.tag in {"PRP", "DT"} and word.before.tag not in {"IN", "CC", "DT", "PDT"}:
                return False
        word = word.after
    return False


def _could_be_finite(word: Word) -> bool:
    if word.before.tag == "PRP":
        return bool(word.first_of("VBP", "VBZ", "VBD"))
    if word.before.tag == "DT":
        return False
    if word.can_be("VBZ") and word.before.tag in {"NN", "NNP"}:  # before the vacation ends
        return bool(word.entry.patterns & {"event", "intransitive"}) and word.after.tag in BREAKS
    return word.can_be("VBD") and word.tag in VERBS and word.after.low != "by"
