"""The registry of features: every number that a translation's score is a weighted sum of.

Each feature is declared here once, with its name, its meaning and whether tuning may move its weight. Code
refers to a feature by the integer id that `declare` returns, so a misspelt one fails at once. The weights are
in `data/weights.tsv`.
"""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import NamedTuple

Vector = dict[int, float]  # values by feature id; a feature that is absent is 0


class Feature(NamedTuple):
    name: str
    meaning: str
    tunable: bool  # False where a reference translation cannot be trusted to show what the feature guards


REGISTRY: list[Feature] = []  # by id
_IDS: dict[str, int] = {}


def declare(name: str, meaning: str, *, tunable: bool = True, formerly: str | None = None) -> int:
    """Register a feature and return its id. `formerly` is a name that released stores hold its weight under."""
    for each in filter(None, (name, formerly)):
        if each in _IDS:
            raise ValueError(f"The feature {each!r} is declared twice.")
        _IDS[each] = len(REGISTRY)
    REGISTRY.append(Feature(name, meaning, tunable))
    return _IDS[name]


def id_of(name: str) -> int:
    """The id of a feature, by its name or its former name. Any other name is a ValueError."""
    if name not in _IDS:
        likely = get_close_matches(name, [feature.name for feature in REGISTRY], 1)
        raise ValueError(f"No feature is named {name!r}." + (f" Is it {likely[0]!r}?" if likely else ""))
    return _IDS[name]


def named(vector: Mapping[int, float]) -> dict[str, float]:
    """A vector by its features' names, for people to read."""
    return {REGISTRY[feature].name: value for feature, value in vector.items()}


def _each(prefix: str, members: Iterable[str], meaning: str) -> dict[str, int]:
    """Declare `prefix.member` for each member."""
    return {member: declare(f"{prefix}.{member}", meaning.format(member)) for member in members}


def _fixed(name: str, meaning: str) -> int:
    return declare(name, meaning, tunable=False)


# The target's words alone

LANGUAGE_MODEL = _fixed("language-model", "log probability of the words; its weight sets the scale")
CLASS_MODEL = declare("class-model", "log probability of the words' classes")
COMMONNESS = declare("commonness", "log probability of each word without its context")
LENGTH = declare("length", "words")
NOVEL_WORDS = declare("novel.words", "pairs of neighbouring words that the store never has")
NOVEL_CLASSES = declare("novel.classes", "pairs of neighbouring word classes that the store never has")

# Edges from templates


class TemplateFeatures(NamedTuple):
    """The features that each family of templates has its own weights for."""

    frequency: int
    context: int
    similarity: int
    rarity: int
    doubt: int


def _templates(family: str, formerly: str | None = None) -> TemplateFeatures:
    meanings = {
        "frequency": "log share of the template's examples that have this target",
        "context": "the same, with each example's vote weighted by its similarity",
        "similarity": "similarity of the nearest example with this target, from 0 to 1",
        "rarity": "1 over the number of examples with this target",
        "doubt": "the nearest example's distance, over the square root of that number",
    }
    return TemplateFeatures._make(
        declare(f"{name}.{family}", meaning, formerly=formerly and f"{name}.{formerly}")
        for name, meaning in meanings.items()
    )


WORD, FRAME, MARKER, SHELL = map(_templates, ("word", "frame", "marker", "shell"))
LEXICALISED = _templates("lexicalised", formerly="wording")
TEMPLATE_FAMILIES = (WORD, FRAME, MARKER, SHELL, LEXICALISED)
EXAMPLE = _each(
    "example",
    (
        *("word", "frame", "collocation", "marker", "shell", "features"),
        *("bare-words", "whole-words", "one-slot", "head-kept", "head-slotted"),
    ),
    "templates of the grade {}",
)
FORWARD = declare("forward", "lexical weight of a template's target, given its source")
BACKWARD = declare("backward", "lexical weight of a template's source, given its target")
ADDED = declare("added", "content words of a template's target that have no link")
DROPPED = declare("dropped", "content words of a template's source that have no link")
MISALIGNMENT = declare("misalignment", "how badly a rare target's examples are aligned")
SLOTS = declare("slots", "slots of templates")
SIZE_SLIGHT = declare("size.slight", "subjects, pronouns and determiners that a template has as words")
SIZE_FRAME = declare("size.frame", "other dependents that a frame has as words")
SIZE_LEXICALISED = declare(
    "size.lexicalised", "other dependents that a lexicalised template has as words", formerly="size.wording"
)
SEED = declare("seed", "targets that only seed examples have")
PENDING = _fixed("pending", "targets that only pending examples have")
USER = _fixed("user", "the authority of a target from the user's own examples")
SHIFT = {
    "aspect": declare("shift.aspect", "rare shells whose example changed the aspect"),
    "tense": declare("shift.tense", "rare shells whose example changed the tense"),
    "modality": _fixed("shift.modality", "rare shells whose example changed the modality"),
    "type": _fixed("shift.type", "rare shells whose example changed the type of sentence"),
}
CONFIRMED = declare("confirmed", "examples whose head word the dictionary has too")
SENSE = declare("sense", "log share of a frame's head word among the examples of that word alone")
SENSE_WORDED = declare("sense.worded", "the same, for a template that has dependents as words")
SENSE_RULE = declare("sense.rule", "log share that the rules give to an example's marker")
SENSE_MARKER = _fixed("sense.marker", "log share of a doubtful frame's markers among those of their slots")
SENSE_CONNECTIVE = _fixed("sense.connective", "rare connectives that the rules do not list")
PADDED_NAME = _fixed("padded.name", "rare targets that add words to a name")
PADDED_LIGHT = _fixed("padded.light", "rare targets that are only a light verb")
PADDED_VOICE = _fixed("padded.voice", "targets that keep a voice or a particle from their example's context")
TRANSITIVITY_EXTRA = declare("transitivity.extra", "intransitive verbs that are given an object")
TRANSITIVITY_LACKING = declare("transitivity.lacking", "transitive verbs that are given none")

# Edges from the dictionary and the rules

_RULE_FAMILIES = ("affix", "article", "clause", "construction", "marker", "noun-phrase", "quantity", "word")
RULE = _each("rule", _RULE_FAMILIES, "uses of {} rules")
PRIOR = _each("prior", _RULE_FAMILIES, "log prior of the {} rules used")
SIZE_RULE = declare("size.rule", "dependents that a rule words itself")
DICTIONARY = declare("dictionary", "dictionary entries")
PRIOR_DICTIONARY = declare("prior.dictionary", "log share of an entry among those of its word")
SIZE_DICTIONARY = declare("size.dictionary", "dependents that an entry words itself")
DICTIONARY_PREPOSITION = declare("dictionary.preposition", "entries that bring their own preposition")
FIELD = _fixed("field", "words that have the sense of their sentence's field")
TERM = _fixed("term", "the user's terms")
CERTAIN = _fixed("certain", "how sure a quantity or noun phrase rule is of its reading")
COPY = declare("copy", "words that are rightly left as they are")
UNKNOWN = _fixed("unknown", "words that nothing could translate")
VOICE = declare("voice", "verbs whose voice was derived by rule")
MISFIT = _fixed("misfit", "proposals that a table knows to be wrong in their context")
UNSAID = declare("unsaid", "phrases that are translated as nothing")
ARTICLE = _each(
    "article",
    ("none", "plural", "a", "the", "the-plural", "own", "own-plural", "no", "no-plural"),
    "noun phrases whose article and number are: {}",
)
ARTICLE_GIVEN = declare("article.given", "noun phrases that have their determiner from the source")
ARTICLE_EVIDENCE = declare(
    "article.evidence", "log share of the noun's examples with this article and number"
)

# What shows once an edge is combined with the translations of its dependents

CLASH_SUBJECT = _fixed("clash.subject", "second subjects of a clause")
CLASH_OBJECT = declare("clash.object", "second objects of a clause")
CLASH_SUBJECT_IN_PHRASE = declare("clash.subject-in-phrase", "second determiners of a noun phrase")
CLASH_OBJECT_IN_PHRASE = declare("clash.object-in-phrase", "second complements of a noun phrase")
CLASH_ADJECTIVE = declare("clash.adjective", "objects of an adjective")
CLASH_NAME = declare("clash.name", "determiners of a name")
CLASH_MODIFIER = _fixed("clash.modifier", "heavy noun phrases as the first part of a compound")
CLASH_STATIVE = _fixed("clash.stative", "stative verbs in the progressive")
CLASH_ACTIVITY = declare("clash.activity", "activity verbs that lose the source's progressive")
NEGATION = _fixed("negation", "negations that a clause gains or loses")

# Phrase pairs


def _phrase(name: str, meaning: str) -> int:
    return declare(f"phrase{name}", meaning, formerly=f"run{name}")


PHRASE = _phrase("", "phrase pairs")
PHRASE_SIZE = _phrase(".size", "source tokens in phrase pairs")
PHRASE_FORWARD = _phrase(".forward", "log probability of the target phrase, given the source")
PHRASE_BACKWARD = _phrase(".backward", "log probability of the source phrase, given the target")
PHRASE_FORWARD_WORDS = _phrase(".forward-words", "lexical weight of the target phrase")
PHRASE_BACKWARD_WORDS = _phrase(".backward-words", "lexical weight of the source phrase")
PHRASE_RARITY = _phrase(".rarity", "1 over the pair's count in the sample")
PHRASE_THIN = _phrase(".thin", "1 over the size of the sample")
PHRASE_ADDED = _phrase(".added", "target content words with no link")
PHRASE_DROPPED = _phrase(".dropped", "source content words with no link")
PHRASE_UNSAID = _phrase(".unsaid", "phrases that are translated as nothing")
PHRASE_POLARITY = _phrase(".polarity", "pairs whose two sides differ in their negative words")
PHRASE_NEAR = _phrase(
    ".near", "source tokens, times the squared closeness of the nearest example with the pair"
)
PHRASE_SUPPORT = _phrase(".support", "log of the summed closeness of the near examples with the pair")
PHRASE_COPIED = _phrase(".copied", "marks and numbers that are copied")
PHRASE_COPIED_QUOTED = _phrase(".copied-quoted", "quoted Latin words that are copied")
PHRASE_COPIED_CAPITALS = _phrase(".copied-capitals", "Latin words with inner capitals that are copied")
PHRASE_SKIPPED = _phrase(".skipped", "function words that are left out")

# Fuzzy-match repair


def _repair(name: str, meaning: str) -> int:
    return declare(f"repair{name}", meaning, formerly=f"mend{name}")


REPAIR = _repair("", "repaired examples, or stretches of one")
REPAIR_SIZE = _repair(".size", "source tokens that the example shares")
REPAIR_NEAR = _repair(".near", "the same, times the example's closeness")
REPAIR_WHOLE = _repair(".whole", "repairs of a whole example that cover the whole sentence")
REPAIR_GAPS = _repair(".gaps", "gaps to fill")
REPAIR_IGNORED = _repair(".ignored", "differing tokens that the translation does not show")
REPAIR_REMOVED = _repair(".removed", "parts of the example that are cut out and not replaced")
REPAIR_ALIKE = _repair(".alike", "minus the ends of gaps that are unlike the example's")
REPAIR_STRETCH = _repair(".stretch", "how far the gaps differ in length from the example's")
REPAIR_WALLS = _repair(".walls", "stops and colons within gaps")
REPAIR_CROSSING = _repair(".crossing", "gaps that are not constituents")
REPAIR_BRACKET = _repair(".bracket", "gaps that hold half a pair of brackets")
REPAIR_SUPPORT = _repair(".support", "log of the number of examples that give the same repair")

# The span pass

FRAGMENT = _each(
    "fragment", ("whole", "bare", "core", "word", "inflected"), "fragments of the tree pass of the kind: {}"
)
FRAGMENT_SIZE = declare("fragment.size", "source tokens in fragments")
ORDER_BEFORE = declare("order.before", "log chance of a join's order, by the words before its boundary")
ORDER_AFTER = declare("order.after", "the same, by the words after the boundary")
ORDER_ACROSS = declare("order.across", "the same, by the words on both sides")
ORDER_AGAINST_TREE = declare("order.against-tree", "pairs of words that the tree pass orders otherwise")
ORDER_SWAP = declare("order.swap", "joins that swap their two spans")
ORDER_DISTANCE = declare("order.distance", "geometric mean of the lengths of two swapped spans")
ORDER_WALL = declare("order.wall", "stops and colons within a swap")
ORDER_COMMA = declare("order.comma", "commas within a swap")
ORDER_BRACKET = declare("order.bracket", "swaps that part a pair of brackets")
ORDER_CROSSING = declare("order.crossing", "swapped spans that are not constituents")
SPANS = declare("spans", "1 for a translation from the span pass")
SPANS_SIZE = declare("spans.size", "the sentence's tokens, for such a translation")
SPANS_NEAR = declare("spans.near", "the nearest example's closeness, for such a translation")

# Reranking: a finished translation against the store

SAID_CONTENT = _fixed("whole.said-content", "log chance that each source content word is translated")
SAID_FUNCTION = declare("whole.said-function", "the same, for function words")
MEANT_CONTENT = _fixed("whole.meant-content", "log chance that each target content word has a source")
MEANT_FUNCTION = declare("whole.meant-function", "the same, for function words")
CO_OCCURRENCE = declare(
    "whole.co-occurrence", "mean log lift of each target word by the source words", formerly="whole.company"
)
CO_OCCURRENCE_FUNCTION = declare(
    "whole.co-occurrence-function", "the summed lift of function words", formerly="whole.company-function"
)
CO_OCCURRENCE_BEST = declare(
    "whole.co-occurrence-best", "the greatest lift of each target word", formerly="whole.company-best"
)
EXPECTED = declare(
    "whole.expected", "the chance of each distinct target word, given its likeliest source word"
)
REPEATED = declare("whole.repeated", "repetitions of content words")
REPEATED_FUNCTION = declare("whole.repeated-function", "repetitions of function words")
NEAREST_NGRAMS = {
    n: declare(
        f"whole.nearest-{n}",
        f"{n}-grams that a near example's translation has, by the closest such example",
        formerly=f"whole.echo-{n}",
    )
    for n in range(1, 5)
}
NEIGHBOURS_NGRAMS = {
    n: declare(
        f"whole.neighbours-{n}",
        f"{n}-grams that near examples' translations have, by the share of them that do",
        formerly=f"whole.chorus-{n}",
    )
    for n in range(1, 5)
}

# Reranking: a finished translation against its source

ENDING_ADDED = declare("ending.added", "a stop after a clause that had none")
ENDING_FRAGMENT = _fixed("ending.fragment", "a stop after a heading or a noun phrase")
ENDING_LOST = declare("ending.lost", "no stop where the source has one")
ENDING_BRACKETS = _fixed("ending.brackets", "brackets or quotes that no longer pair up")
ENDING_ARTICLE = declare("ending.article", "a label that begins with an article")
ENDING_PARTICLE = declare("ending.particle", "a label that ends in a particle")
ENDING_TYPE = _fixed("ending.type", "a question for a statement, or a statement for a question")
ENDING_UNINVERTED = _fixed("ending.uninverted", "an English question in the order of a statement")
SOLECISM = _fixed("solecism", "a sequence of words that a table knows to be ungrammatical")
CLAUSE_VERBLESS = _fixed("clause.verbless", "an English sentence with no finite verb")
CLAUSE_SUBJECTLESS = _fixed("clause.subjectless", "an English statement that opens with its verb")
CLAUSE_AGREEMENT = _fixed("clause.agreement", "an English verb that disagrees with its pronoun")
CLAUSE_MOOD = declare("clause.mood", "an order for a statement, or a statement for an order")
CLAUSE_PAST_LOST = declare("clause.past-lost", "no past tense where the source has one")
CLAUSE_PAST_ADDED = declare("clause.past-added", "a past tense where the source has none")
CLASH_INTRANSITIVE = _fixed(
    "clash.intransitive", "a Japanese subject as the object of a verb that takes none"
)
CLASH_APPOSITION = _fixed("clash.apposition", "a remark in brackets that only repeats its noun")
