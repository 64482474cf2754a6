"""The parser's mutable record of a word, and the groups of Penn Treebank tags that its rules test for."""

from ebmt.analysis.english.parser.lexicon import look_up

NOUNS = frozenset({"NN", "NNS", "NNP", "NNPS"})
PROPER_NOUNS = frozenset({"NNP", "NNPS"})
ADJECTIVES = frozenset({"JJ", "JJR", "JJS"})
ADVERBS = frozenset({"RB", "RBR", "RBS"})
FINITE = frozenset({"VBD", "VBP", "VBZ", "MD"})
VERBS = FINITE | {"VB", "VBG", "VBN"}
NOMINALS = NOUNS | {"PRP", "CD"}
NOUN_STARTS = NOMINALS | ADJECTIVES | {"DT", "PDT", "PRP$", "$"}
OBJECT_STARTS = frozenset({"DT", "PRP", "PRP$"})
QUOTES = frozenset({"``", "''"})
EDGE = "EDGE"  # the tag beyond either end of the sentence
BREAKS = frozenset({EDGE, ".", ",", ":", "-LRB-", "-RRB-"})


class Word:
    """A word while it is being tagged and attached, linked to the words `before` and `after` it."""

    __slots__ = (
        "after",
        "before",
        "classes",
        "entry",
        "head",
        "index",
        "low",
        "phrase",
        "quoted",
        "relation",
        "start",
        "tag",
        "text",
    )

    def __init__(self, text: str, start: int, index: int) -> None:
        self.text = text
        self.start = start
        self.index = index
        self.low = text.lower()
        self.entry = look_up(self.low) if text else look_up("-")
        self.classes = self.entry.classes
        self.tag = self.entry.usual if text else EDGE
        self.quoted = False  # it comes straight after an opening quotation mark
        self.phrase: list[str] = []  # the relations of the fixed phrase that it begins
        self.head = index
        self.relation = ""
        # Its neighbours, passing over quotation marks.
        self.before = self.after = self

    def attach(self, head: "Word", relation: str) -> None:
        self.head = head.index
        self.relation = relation

    def can_be(self, tag: str) -> bool:
        return tag in self.entry.lemmas

    def first_of(self, *tags: str) -> str:
        """The first of these tags that the word can have, or an empty string."""
        return next((tag for tag in tags if tag in self.entry.lemmas), "")

    def takes(self, pattern: str) -> bool:
        """Whether the word is tagged as a verb, and verb_patterns.tsv lists it under this pattern."""
        return pattern in self.entry.patterns and self.tag in VERBS

    @property
    def verb(self) -> str:
        """The word's lemma if it is tagged as a verb, or else an empty string."""
        if self.tag not in VERBS:
            return ""
        return self.entry.lemmas.get(self.tag) or self.entry.verb or self.low

    @property
    def is_placeholder(self) -> bool:
        return len(self.text) == 1 and "\ue000" <= self.text <= "\uf8ff"

    @property
    def is_auxiliary(self) -> bool:
        return self.tag == "MD" or self.takes("auxiliary")

    @property
    def touches_previous(self) -> bool:
        return self.before.start + len(self.before.text) == self.start

    def previous(self) -> "Word":
        """The word before it, passing over a few adverbs."""
        word = self.before
        for _ in range(4):
            if word.tag in ADVERBS:
                word = word.before
        return word

    def following(self) -> "Word":
        """The word after it, passing over a few adverbs."""
        word = self.after
        for _ in range(4):
            if word.tag in ADVERBS:
                word = word.after
        return word
