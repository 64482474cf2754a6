"""Makes the last conjunct the head of a coordination, as it is in Japanese, and gives it what all conjuncts share.

A list becomes a chain: in `A, B and C`, A depends on B and B on C. Each conjunction is in the marker of the
conjunct before it, and so is the first half of a correlative: the link of A in `neither A nor B` is `neither nor`.
"""

from ebmt.analysis.english.draft import SUBJECTS, Draft

_OPENERS = {"and": ("both",), "or": ("either",), "nor": ("neither",), "but": ("not only",)}
_NEGATIONS = ("not", "n't", "never")
# The auxiliaries that each form of a predicate can follow. MD stands for any modal.
_GOVERNORS = {
    "VB": ("MD", "do", "to", "please", "let"),
    "VBP": ("MD", "do", "to", "please"),
    "VBN": ("be", "have", "get"),
    "VBG": ("be",),
    "JJ": ("be",),
    "JJR": ("be",),
    "JJS": ("be",),
}


def turn_coordinations(draft: Draft) -> list[int]:
    """Turn every coordination. Returns the conjuncts that gave their auxiliaries to the next, in order."""
    for index in reversed(draft.phrases):
        _join_list(draft, index)
        _match_conjunct(draft, index)
        _complete_between(draft, index)
    lenders = []
    for first in list(draft.phrases):
        later = [i for i in draft.dependents(first, "conj") if i > first] if first in draft.phrases else []
        if later and _turn(draft, first, later[0]):
            lenders.append(first)
    return lenders


def _join_list(draft: Draft, index: int) -> None:
    """Read a noun after a comma as a list member, not an apposition, if the list goes on to a conjunction.

    `a pen, a cap and a bag` is one list. In `my sons, Tom and Bob, came` a comma closes the apposition.
    """
    head, tokens = draft.head[index], draft.tokens
    if head is None or index < head or draft.relation[index] not in ("appos", "npadvmod", "dep", "dobj"):
        return
    span = draft.span(index)
    if draft.is_verbal(index) or draft.word.get(span.start - 1) != "," or not _conjunction(draft, index):
        return
    if draft.is_verbal(head):  # the parser gave the verb a second object
        head = next((i for i in draft.dependents(head, "dobj", "attr") if head < i < index), None)
    elif draft.relation[index] != "appos":
        return
    if head is None:
        return
    is_closed = "," in (draft.word.get(span.stop), draft.word[span[-1]])
    is_named = tokens[index].tag == "NNP" and tokens[head].tag == "NNS"
    if not is_named and not (is_closed and tokens[head].tag == "NNP" != tokens[index].tag):
        draft.attach(index, head, "conj")


def _match_conjunct(draft: Draft, index: int) -> None:
    """Join a conjunct to the earlier phrase that is introduced as it is, following Kurohashi and Nagao (1994).

    In `by card at the desk or by transfer` that is `card`, and in `how to read it and how to write` it is `read`.
    """

    def opening(phrase: int) -> tuple[bool, list[str]]:
        return draft.is_verbal(phrase), [draft.word[i] for i in draft.phrases[phrase].marker if i < phrase]

    head = draft.head[index]
    if (
        head is None
        or draft.relation[index] != "conj"
        or not opening(index)[1]
        or opening(head) == opening(index)
    ):
        return
    earlier = [i for i in draft.phrases if i < index and opening(i) == opening(index)]
    if earlier:
        for word in draft.dependents(head, "cc"):
            if earlier[-1] < word < index:
                draft.attach(word, earlier[-1], "cc")
        draft.attach(index, earlier[-1], "conj")
        for between in [i for i in draft.phrases if earlier[-1] < i < index and draft.relation[i] == "prep"]:
            if not draft.is_below(between, earlier[-1]):
                draft.attach(between, earlier[-1], "prep")


def _complete_between(draft: Draft, index: int) -> None:
    """`between` needs two things, so in `the gap between a door and a wall` the wall is not joined to the gap."""
    head = draft.head[index]
    is_between = any(draft.word[i] == "between" for i in draft.phrases[index].marker)
    if head is None or not is_between or draft.tokens[index].tag == "NNS" or draft.dependents(index, "conj"):
        return
    for later in draft.dependents(head, "cc", "conj"):
        if later > index and not draft.is_verbal(later):
            draft.attach(later, index, draft.relation[later])


def _turn(draft: Draft, first: int, last: int) -> bool:
    """In `he came and ate`, the subject and the place in the tree pass to `ate`."""
    earlier, phrase = draft.phrases[first], draft.phrases[last]
    conjunction = _conjunction(draft, first)
    shares_subject = not draft.dependents(last, *SUBJECTS)
    is_marked = any(i < last and draft.word[i].isalpha() for i in phrase.marker)  # to Osaka and to Kobe
    is_marked = is_marked or any(draft.tokens[i].tag == "WRB" for i in draft.dependents(last, "advmod"))
    opening = -1  # the end of what introduces both: how to
    if (shares_subject or draft.relation[first] != "ROOT") and not is_marked:
        opening = max((i for i in earlier.marker if i < first and draft.word[i] == "to"), default=-1)
        phrase.marker += [i for i in earlier.marker if i < first]
        earlier.marker = [i for i in earlier.marker if i > first]
    for word in draft.dependents(first, "cc"):
        if first < word < last:
            _fold_conjunction(draft, word, first, last)
    subjects = draft.dependents(first, *SUBJECTS)
    for dependent in draft.dependents(first):
        if (
            dependent > last
            or dependent < opening
            or (shares_subject and subjects and dependent <= subjects[0])
        ):
            draft.head[dependent] = last
    shared = _shared_auxiliaries(draft, first, last, conjunction) if shares_subject else []
    phrase.grammar += shared
    earlier.grammar = [i for i in earlier.grammar if i not in shared]
    draft.head[last], draft.relation[last] = draft.head[first], draft.relation[first]
    draft.head[first], draft.relation[first] = last, "conj"
    return bool(shared)


def _conjunction(draft: Draft, first: int) -> str:
    """The next conjunction in the list: `or` for each member of `A, B or C`."""
    members = [first]
    for member in members:
        if words := [i for i in draft.dependents(member, "cc") if i > member]:
            return draft.word[words[0]]
        members += [i for i in draft.dependents(member, "conj") if i > member]
    return ""


def _fold_conjunction(draft: Draft, word: int, first: int, last: int) -> None:
    """Fold the conjunction, and the word that announced it, into the conjunct between them."""
    openers = [
        i
        for i in draft.phrases
        if i < first and draft.text(i) in _OPENERS.get(draft.word[word], ()) and _opens_list(draft, i, first)
    ]
    draft.fold(word, first, "marker")
    if openers:
        draft.fold(openers[-1], first, "marker")
    also = word + 1
    if draft.word.get(also) == "also" and also != last and draft.is_leaf(also):
        if openers and not draft.is_verbal(last):
            draft.fold(also, first, "marker")
        else:
            draft.attach(also, last, "advmod")


def _opens_list(draft: Draft, word: int, first: int) -> bool:
    """`both` opens `both cats and dogs`, but only determines its noun in `both sides of it and the top`."""
    if not draft.is_leaf(word):
        return False
    may_determine = draft.word[word] == "both" and draft.tokens[first].tag == "NNS"
    is_own = draft.head[word] == first and (not may_determine or draft.word[first + 1] == "and")
    return is_own or draft.relation[word] == "preconj"


def _shared_auxiliaries(draft: Draft, first: int, last: int, conjunction: str) -> list[int]:
    """The first conjunct's auxiliaries that govern the next too: `can` in `can read and write`.

    A negation is shared across `or` (do not open or drop it), and after a modal across `and` too.
    """
    tokens, own = draft.tokens, draft.phrases[last].grammar
    form = tokens[min([last, *(i for i in own if tokens[i].tag.startswith(("VB", "MD")))])].tag
    grammar = sorted(i for i in draft.phrases[first].grammar if i < first)
    governors = [
        i
        for i in grammar
        if not {tokens[i].tag, tokens[i].lemma.lower()}.isdisjoint(_GOVERNORS.get(form, ()))
    ]
    if not governors:
        return []
    end = governors[-1] + 1
    shared = [i for i in grammar if i < end or draft.word[i] in (*_NEGATIONS, "'s")]
    is_negated = any(draft.word[i] in _NEGATIONS for i in shared)
    has_modal = any(tokens[i].tag == "MD" for i in shared)
    if conjunction in ("but", "yet") or (is_negated and conjunction not in ("or", "nor") and not has_modal):
        return [i for i in shared if tokens[i].lemma in ("be", "please") and not has_modal]
    return shared
