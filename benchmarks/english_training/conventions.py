"""Corrects the trees of spaCy's pipeline where translation needs another choice, or the same one every time."""

from ebmt.analysis.english.parser.features import is_code
from ebmt.analysis.english.parser.lexicon import look_up
from ebmt.text.literals import is_figure
from english_training.treebank import Parse

_NOUN_RELATIONS = frozenset({"nsubj", "nsubjpass", "dobj", "pobj", "attr"})
_PHRASAL_VERBS = {
    ("turn", "on"),
    ("switch", "on"),
    ("put", "on"),
    ("try", "on"),
    ("hand", "in"),
    ("fill", "in"),
}


def apply_conventions(parse: Parse) -> Parse:
    """Correct a tree in place, and return it."""
    for index, word in enumerate(parse.words):
        if is_code(word):
            parse.tags[index] = "NNP"
        elif is_figure(word):
            parse.tags[index] = "CD"
        _word(parse, index)
        _range(parse, index)
        _particle(parse, index)
        _state(parse, index)
    return parse


def is_sound(parse: Parse) -> bool:
    """Whether a tree is fit to learn from. The pipeline says `dep` where it is lost, or gives a noun an object."""
    if parse.relations.count("ROOT") != 1:
        return False
    for word, head, relation in zip(parse.words, parse.heads, parse.relations, strict=True):
        if relation == "dep" and not is_code(word):
            return False
        if relation in {"dobj", "aux", "auxpass"} and not parse.tags[head].startswith(("VB", "MD")):
            return False
    return True


def _word(parse: Parse, index: int) -> None:
    """Give one analysis to the words that the pipeline has several for."""
    word, tag, relation = parse.words[index], parse.tags[index], parse.relations[index]
    entry, head = look_up(word.lower()), parse.heads[index]
    is_noun = word == "one" or (tag == "JJ" and "NN" in entry.lemmas)
    if relation == "dative" and tag == "IN":  # waited for him
        parse.relations[index] = "prep"
    elif relation == "pobj" and parse.relations[head] == "prt":  # backs up the database
        parse.heads[index], parse.relations[index] = parse.heads[head], "dobj"
    elif "-" in word and entry.usual == "CD":  # forty-nine
        parse.tags[index] = "CD"
        parse.relations[index] = (
            "nummod" if relation in {"amod", "compound"} else relation.replace("acomp", "attr")
        )
    elif "-" in word and word.islower() and entry.usual == "JJ" and relation in {"compound", "nmod"}:
        parse.tags[index], parse.relations[index] = "JJ", "amod"  # a five-year-old boy
    elif relation in _NOUN_RELATIONS and is_noun and parse.dependents(index, "det", "poss"):
        parse.tags[index] = "NN"  # that one, the manual


def _range(parse: Parse, index: int) -> None:
    """In `from Nagoya to London`, both prepositions have the same head."""
    head = parse.heads[index]
    is_range = parse.words[head].lower() == "from" and parse.words[index] in {"to", "until", "till"}
    if is_range and parse.relations[head] == parse.relations[index] == "prep":
        for later in parse.dependents(head):
            if later >= index:
                parse.heads[later] = parse.heads[head]


def _particle(parse: Parse, index: int) -> None:
    """In `turn on the radio`, the radio is the object."""
    verb = index - 1
    if parse.heads[index] != verb or parse.relations[index] != "prep":
        return
    is_phrasal = (look_up(parse.words[verb].lower()).verb, parse.words[index]) in _PHRASAL_VERBS
    if is_phrasal and parse.tags[verb] != "VBN" and not parse.dependents(verb, "dobj"):
        parse.tags[index], parse.relations[index] = "RP", "prt"
        for noun in parse.dependents(index, "pobj"):
            parse.heads[noun], parse.relations[noun] = verb, "dobj"


def _state(parse: Parse, index: int) -> None:
    """`I am surprised` has an adjective, and is no passive unless it names an agent."""
    if parse.tags[index] != "VBN" or "state" not in look_up(parse.words[index].lower()).classes:
        return
    if parse.relations[index] == "acomp":
        parse.tags[index] = "JJ"
    elif (auxiliaries := parse.dependents(index, "auxpass")) and not parse.dependents(index, "agent"):
        be = auxiliaries[0]
        for other in parse.dependents(index):
            is_complement = other > index and parse.relations[other] in {"prep", "xcomp", "ccomp"}
            if not is_complement and not (be < other < index and parse.relations[other] == "advmod"):
                parse.heads[other] = be
                parse.relations[other] = parse.relations[other].replace("subjpass", "subj")
        parse.heads[be] = be if parse.root == index else parse.heads[index]
        parse.relations[be] = parse.relations[index]
        parse.tags[index], parse.heads[index], parse.relations[index] = "JJ", be, "acomp"
