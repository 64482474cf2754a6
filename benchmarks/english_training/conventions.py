"""Corrects the trees of spaCy's pipeline where translation needs another choice, or the same one every time."""

from ebmt.analysis.english.parser.features import is_code
from ebmt.analysis.english.parser.lexicon import listings, look_up, written_tag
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
        _selected_preposition(parse, index)
        _correlative(parse, index)
        _status(parse, index)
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
    elif tag == "FW" or (tag == "NNP" and index == 0 and _opens_with_common_noun(parse)):
        parse.tags[index] = "NNS" if entry.usual == "NNS" else "NN"
    elif tag == "CD" and relation == "appos" and "time" in look_up(parse.words[head].lower()).classes:
        parse.relations[index] = "nummod"  # May 5, 1990
    elif word == "better" and parse.words[index - 1] in {"had", "'d"} and parse.tags[head] == "VB":
        parse.tags[index - 1 : index + 1] = "VBD", "RBR"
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


def _opens_with_common_noun(parse: Parse) -> bool:
    entry = look_up(parse.words[0].lower())
    is_common = (
        entry.usual in {"NN", "NNS"} and entry.known and not entry.classes & {"name", "product", "time"}
    )
    is_alone = parse.words[0].istitle() and "".join(parse.words[1:2]).islower()
    return is_common and is_alone and not written_tag(parse.words[0]).startswith("NNP")


def _selected_preposition(parse: Parse, index: int) -> None:
    """After an object, a time or a preposition that only the verb selects is the verb's: `got it from him`."""
    noun, word = parse.heads[index], parse.words[index]
    if parse.relations[index] != "prep" or parse.relations[noun] != "dobj":
        return
    verb = parse.heads[noun]
    selected = listings(look_up(parse.words[verb].lower()).verb, parse.words[noun].lower().removesuffix("s"))
    is_time = word in {"on", "at", "by", "during", "before", "after"} and any(
        "time" in look_up(parse.words[other].lower()).classes for other in parse.dependents(index, "pobj")
    )
    is_selected = (
        word != "for"
        and f"verb_prepositions={word}" in selected
        and f"noun_prepositions={word}" not in selected
    )
    if (is_time or is_selected) and verb < noun and parse.dependents(noun)[-1] == index:
        parse.heads[index] = verb


def _correlative(parse: Parse, index: int) -> None:
    """`both`, `either` and `neither` before a coordination are conjunctions."""
    relation, head = parse.relations[index], parse.heads[index]
    is_before_names = relation == "det" and parse.tags[head] == "NNP" and bool(parse.dependents(head, "cc"))
    if parse.words[index].lower() in {"both", "either", "neither"} and (
        relation == "preconj" or is_before_names
    ):
        parse.tags[index], parse.relations[index] = "CC", "preconj"


def _status(parse: Parse, index: int) -> None:
    """A message such as `permission denied` is a passive without its auxiliary."""
    if (
        parse.tags[index] not in {"VBN", "VBD"}
        or not parse.words[0].islower()
        or parse.dependents(index, "dobj", "aux", "auxpass")
    ):
        return
    if "status" not in look_up(parse.words[index]).patterns or parse.tags[0] == "DT":
        return
    head = parse.heads[index]
    is_last = all(
        parse.relations[other] in {"neg", "punct", "advmod"} for other in range(index + 1, len(parse.words))
    )
    if (
        parse.relations[index] == "acl"
        and head == parse.root
        and parse.tags[head].startswith("NN")
        and (is_last or parse.words[index] == "denied")
    ):
        for other in parse.dependents(head):
            if other > index or parse.relations[other] == "neg":
                parse.heads[other] = index
        parse.heads[head], parse.relations[head] = index, "nsubj"
        parse.heads[index], parse.relations[index] = index, "ROOT"
    if parse.relations[index] == "ROOT":
        for subject in parse.dependents(index, "nsubj"):
            parse.tags[index], parse.relations[subject] = "VBN", "nsubjpass"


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
