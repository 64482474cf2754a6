"""Moves phrases to where Japanese has them: `only` onto its focus, a bracket onto the word before it."""

import re

from ebmt.analysis.english.clauses import words_of_class
from ebmt.analysis.english.draft import SUBJECTS, Draft
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word, membership
from ebmt.text.language import Language

_REPORTING, _GIVING, _WINNING = map(words_of_class, ("reporting", "giving", "winning"))
_PLACING, _SIDES = words_of_class("placing"), words_of_class("side")
_LOCATIVES = (["in"], ["on"], ["at"], ["near"])
_PLACES = ("location.n.01", "structure.n.01", "facility.n.01", "land.n.04")
_TIMES = ("time_period.n.01", "time_unit.n.01")
_NOT_PLACES = ("language.n.01", "person.n.01")
_COMPARATIVES = ("JJR", "RBR")
_SCORE = re.compile(r"\d+[-–]\d+")


def mend_attachment(draft: Draft, index: int) -> None:
    """Correct a few attachments that parsers get wrong, or that Japanese makes differently."""
    head = draft.head.get(index) if index in draft.phrases else None
    if head is None:
        return
    above, tokens, relation = draft.head[head], draft.tokens, draft.relation[index]
    marker = [draft.word[i] for i in sorted(draft.phrases[index].marker)]
    is_score = _SCORE.fullmatch(draft.word[index]) and index > head and not marker
    if relation == "prep" and draft.relation[head] == "attr" and above is not None:
        is_existential = any(tokens[i].relation == "expl" for i in draft.phrases[above].content)
        if is_existential and marker[:1] != ["of"]:
            draft.head[index] = above  # there are chairs in the room
    elif relation == "prep" and draft.relation[head] == "dobj" and above is not None:
        if tokens[above].lemma in _GIVING and marker == ["to"]:
            draft.head[index] = above  # give the letter to him
        elif tokens[above].lemma in _PLACING and marker in _LOCATIVES and not draft.dependents(above, "prep"):
            draft.head[index] = above  # save the file in the folder
    elif relation == "prep" and marker in _LOCATIVES and index > head and draft.is_verbal(head):
        _chain_places(draft, index, head)
    elif relation in ("ccomp", "advcl") and (should := _inverted_should(draft, index)) is not None:
        draft.phrases[index].grammar.remove(should)
        draft.phrases[index].marker.append(should)
        draft.relation[index] = "advcl"
    elif relation == "ccomp" and index < head and tokens[head].lemma not in _REPORTING:
        draft.relation[index] = "conj"  # he was sick, so he stayed home
        for word in draft.dependents(head, "advmod", "cc"):
            if draft.word[word] in ("so", "and", "but") and index < word < head and draft.is_leaf(word):
                draft.fold(word, index, "marker")
    elif is_score and above is not None and tokens[above].lemma in _WINNING:
        draft.attach(index, above, "npadvmod")  # won the game 3-2


def _inverted_should(draft: Draft, clause: int) -> int | None:
    """The `should` that stands for `if`, before the subject: should you need help."""
    phrase, subjects = draft.phrases[clause], draft.dependents(clause, *SUBJECTS)
    start = draft.span(clause).start
    is_inverted = draft.word[start] == "should" and start in phrase.grammar and subjects and not phrase.marker
    return start if is_inverted else None


def _chain_places(draft: Draft, place: int, verb: int) -> None:
    """Put a place under the place before it, as a Japanese verb takes only one: `to our office in Kobe`, 神戸の事務所に."""
    noun = draft.owner(draft.span(place).start - 1)
    if (
        noun is None
        or noun == verb
        or not _is_place(draft, place)
        or not draft.tokens[noun].tag.startswith("NN")
    ):
        return
    is_part = draft.word[place] in _SIDES and draft.tokens[verb].lemma not in _PLACING
    is_definite = any(draft.word[i] == "the" for i in draft.phrases[noun].grammar)
    if is_part and is_definite and draft.relation[noun] == "dobj" and draft.dependents(place, "prep"):
        draft.attach(place, noun, "prep")  # press the button on the back of the case
    earlier = draft.dependents(verb, "prep")
    if is_part:
        earlier += [i for thing in draft.dependents(verb, "dobj") for i in draft.dependents(thing, "prep")]
    top = next((i for i in earlier if draft.is_below(noun, i)), None)
    if top is not None and not _is_a(draft, top, _TIMES):
        marker = [draft.word[i] for i in draft.phrases[top].marker]
        if marker in (*_LOCATIVES, ["to"], ["from"]) and not draft.word[top][0].isdigit():
            draft.attach(place, noun, "prep")


def _is_a(draft: Draft, noun: int, synsets: tuple[str, ...]) -> bool:
    word = Word(Language.EN, draft.tokens[noun].lemma, Pos.NOUN)
    return sum(membership(word, synset) for synset in synsets) >= 0.4


def _is_place(draft: Draft, noun: int) -> bool:
    is_name = draft.tokens[noun].tag == "NNP" and not _is_a(draft, noun, _NOT_PLACES)
    return (is_name or draft.word[noun] in _SIDES or _is_a(draft, noun, _PLACES)) and not _is_a(
        draft, noun, _TIMES
    )


def attach_proportion(draft: Draft) -> None:
    """Make the first half of `the more you read, the more you learn` an adverbial, with `the` as its marker."""

    def opens_half(index: int) -> bool:
        is_compared = index + 1 in draft.indexes and draft.tokens[index + 1].tag in _COMPARATIVES
        return draft.word[index] == "the" and is_compared

    start = draft.indexes.start
    if not opens_half(start):
        return
    second = next((i for i in draft.indexes[2:] if draft.word[i - 1] == "," and opens_half(i)), None)
    half, holder = draft.owner(start + 1), draft.owner(start)
    if second is None or half is None or holder is None:
        return
    while (head := draft.head[half]) is not None and head < second:
        half = head
    if head is None:
        return
    draft.relation[half] = "advcl"
    if holder == start:
        draft.fold(start, half, "marker")
    elif start in draft.phrases[holder].grammar:
        draft.phrases[holder].grammar.remove(start)
        draft.phrases[half].marker.append(start)
    if draft.is_leaf(second) and (compared := draft.owner(second + 1)) is not None:
        draft.fold(second, compared, "grammar")


def attach_contrasts(draft: Draft) -> None:
    """Give `not` to the phrase that is rejected, in `tea, not coffee` and in `is not tea but coffee`."""
    for index in draft.indexes:
        holder = draft.owner(index) if draft.word[index] == "not" else None
        if holder is None or index + 1 not in draft.indexes:
            continue
        rejected = _starting_at(draft, index + 1, index)
        if rejected is None or draft.is_verbal(rejected) or rejected == holder == index:
            continue
        if index not in draft.phrases[holder].grammar and not (holder == index and draft.is_leaf(index)):
            continue
        kept = _before_contrast(draft, index, rejected)
        if kept is not None:
            draft.attach(rejected, kept, "appos")
        else:
            firsts = draft.dependents(rejected, "conj")
            marker = [draft.word[i] for first in firsts for i in draft.phrases[first].marker]
            if "but" not in marker or draft.tokens[holder].lemma != "be":
                continue
            rejected = firsts[0]
        if holder == index:
            draft.fold(index, rejected, "marker")
        else:
            draft.phrases[holder].grammar.remove(index)
            draft.phrases[rejected].marker.append(index)


def _before_contrast(draft: Draft, negation: int, rejected: int) -> int | None:
    """The phrase that `, not Y` is opposed to: the one before the comma, or its ancestor that is marked as Y is."""
    kept = draft.owner(negation - 2) if draft.word.get(negation - 1) == "," else None
    if kept is None or draft.word[negation + 1] in ("yet", "even", "all", "every", "always"):
        return None
    marker = {draft.word[i] for i in draft.phrases[rejected].marker}
    above: int | None = kept
    while marker and above is not None and not marker & {draft.word[i] for i in draft.phrases[above].marker}:
        above = draft.head[above]
    kept = kept if above is None else above
    while draft.relation[kept] in ("nummod", "compound") and (head := draft.head[kept]) is not None:
        kept = head
    return None if draft.is_below(kept, rejected) else kept


def _starting_at(draft: Draft, start: int, ignored: int) -> int | None:
    """The largest phrase whose subtree begins at a token, leaving aside the token `ignored` just before it.

    It stops short of a clause, unless the token is that clause's conjunction.
    """
    found = draft.owner(start)
    while found is not None and (head := draft.head[found]) is not None:
        earlier = [
            i
            for below, phrase in draft.phrases.items()
            if draft.is_below(below, head)
            for i in phrase.tokens
            if i < ignored and draft.word[i] != ","
        ]
        is_list = draft.relation[found] == "conj" and not draft.is_verbal(found)
        if earlier or (draft.is_verbal(head) and not is_list and draft.relation[found] != "amod"):
            break
        found = head
    return found


def attach_focus(draft: Draft, index: int) -> None:
    """Put `only`, `just` or `even` under the phrase in focus, which takes a particle for it: 会員だけ.

    That is the phrase that follows. Before a verb, `only` limits its last dependent: `can only be used indoors`.
    """
    word, tokens = draft.word[index], draft.tokens
    if word not in ("only", "just", "even") or not draft.is_leaf(index) or draft.text(index) != word:
        return
    following = tokens[index + 1].tag if index + 1 in draft.indexes else "."
    is_adjective = index > draft.indexes.start and tokens[index - 1].tag in ("DT", "PRP$", "POS")
    if is_adjective or following in ("CD", "JJR", "RBR", ".", ",", "$") or following[0] == "-":
        return
    focus = _starting_at(draft, index + 1, index)
    if focus is None or focus == index:
        return
    if draft.is_verbal(focus) and index + 1 not in draft.phrases[focus].marker:
        later = [
            i
            for i in draft.dependents(focus, "dobj", "prep", "agent", "advcl")
            if i > focus and not draft.dependents(i, "nummod")
        ]
        if word != "only" or not later:
            return
        focus = later[-1]
    elif not draft.is_verbal(focus) and not tokens[focus].tag.startswith(("NN", "PRP", "DT")):
        return
    if word != "just" or draft.relation[focus] in (*SUBJECTS, "dobj"):
        draft.attach(index, focus, "advmod")


def attach_brackets(draft: Draft) -> None:
    """Make what stands in round brackets one subtree, in apposition to the word before it."""
    opened: list[int] = []
    for index in draft.indexes:
        if draft.word[index] == "(":
            opened.append(index)
        elif draft.word[index] == ")" and opened:
            _attach_bracket(draft, opened.pop(), index)


def _attach_bracket(draft: Draft, opening: int, closing: int) -> None:
    inside = [i for i in draft.phrases if opening < i < closing]
    tops = [i for i in inside if draft.head[i] not in inside]
    words = [i for i in tops if draft.relation[i] != "punct"]
    if opening == draft.indexes.start or not words or any(draft.head[i] is None for i in tops):
        return
    anchor = draft.owner(opening - 1)
    is_call = draft.tokens[opening - 1].end == draft.tokens[opening].start  # print(x)
    if is_call or anchor is None or anchor >= opening or draft.relation[anchor] == "punct":
        return
    if not (draft.is_leaf(opening) and draft.is_leaf(closing)):
        return
    if any(not opening < i < closing for phrase in inside for i in draft.phrases[phrase].tokens):
        return
    top = max(words, key=lambda word: sum(draft.is_below(i, word) for i in inside))
    if draft.is_below(anchor, top):
        return
    outer = draft.head[top]
    for index in draft.phrases:
        if index not in inside and draft.head[index] in inside:
            draft.head[index] = outer
    for index in tops:
        draft.attach(index, top, draft.relation[index])
    if draft.relation[top] != "advcl" or not draft.phrases[top].marker:  # (if it rains) keeps its place
        draft.attach(top, anchor, "appos")
    draft.fold(opening, top, "marker")
    draft.fold(closing, top, "marker")
