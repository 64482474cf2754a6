"""What the tagger knows of the clause so far, and of the verb candidates still to come."""

from ebmt.analysis.english_parser.words import ADVERBS, BREAKS, EDGE, FINITE, NOMINALS, VERBS, Word

_LOOK_AHEAD = 14


class Context:
    def __init__(self, edge: Word, is_question: bool) -> None:
        self.is_question = is_question
        self.owed = 1  # clauses that have begun and have no finite verb yet
        self.verb = edge  # the latest verb
        self.finite = edge  # the latest finite verb or command
        self.inverted: Word | None = None  # the `Does` of `Does he`, until its verb comes
        self.has_subject = False

    def note(self, word: Word) -> None:
        """Take a newly tagged word into account."""
        tag = word.tag
        if tag in VERBS:
            self._note_verb(word)
        elif tag in {".", ":"} or (tag == "CC" and word.before.tag == ","):
            self.owed, self.has_subject, self.inverted = 1, False, None
        elif self._opens_clause(word):
            self.owed += 1
            self.has_subject = tag != "IN"
        elif tag == "," and self.verb.tag != EDGE:
            self.has_subject = self.has_subject and self.owed > 0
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
        return previous.tag in BREAKS | {"CC"} and word.following().tag == "PRP"

    def _opens_clause(self, word: Word) -> bool:
        before = word.previous()
        if word.tag in {"WP", "WDT", "WP$", "WRB"}:
            is_asking = self.is_question and self.verb.tag == EDGE and before.tag not in NOMINALS
            return not is_asking and word.after.tag != "TO"
        if word.tag == "IN":
            return "subordinator" in word.classes
        # the book I bought
        is_relative = "subject" in word.classes and before.tag in NOMINALS and self.owed == 1
        return is_relative and self.verb.tag == EDGE and word.before.tag in NOMINALS

    def lacks_verb(self, word: Word) -> bool:
        """Whether a clause would be left with no verb if this word were not one."""
        return self.owed > verbs_ahead(word)


def awaited_tags(auxiliary: Word) -> tuple[str, ...]:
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
        if "subject" in word.classes or "subordinator" in word.classes:
            break
        count += is_likely_finite(word)
    return count


def is_likely_finite(word: Word) -> bool:
    """Judged before the word has been tagged in context."""
    if word.tag not in VERBS:
        return False
    before = word.before.before if word.before.tag in ADVERBS else word.before
    if before.tag in {"TO", "MD", "IN", "PRP$", "CC"} or "article" in before.classes:
        return before.low == "that"
    if word.is_auxiliary:
        return word.tag in FINITE and not (before.is_auxiliary and before.tag in FINITE)
    if before.is_auxiliary or before.tag == "JJ" or word.low == "'s":
        return False
    if word.tag == "VBN":
        return word.can_be("VBD") and word.after.tag in {"DT", "PRP", "PRP$"}
    return word.tag in FINITE or (word.tag == "VB" and before.tag in {"NNS", "PRP"})


def clause_follows(word: Word) -> bool:
    """Whether a subject and a finite verb come next: after `the rain stopped`."""
    first = word = word.following()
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
            if word.tag in {"PRP", "DT"} and word.before.tag not in {"IN", "CC", "DT"}:
                return False
        word = word.after
    return False


def _could_be_finite(word: Word) -> bool:
    if word.before.tag == "PRP":
        return word.can_be("VBP") or word.can_be("VBZ") or word.can_be("VBD")
    return word.can_be("VBD") and word.tag in VERBS and word.before.tag != "DT" and word.after.low != "by"
