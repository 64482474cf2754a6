"""Folds the function phrases of several words that english_words.tsv lists: `in front of`, `a lot of`, `in case`."""

from ebmt.analysis.english.draft import SUBJECTS, Draft
from ebmt.text.tables import read_table

_SET_PHRASES = sorted(
    (
        (tuple(row["word"].split()), row["class"])
        for row in read_table(__package__, "english_words")
        if " " in row["word"]
    ),
    key=lambda entry: -len(entry[0]),
)
# The labels of a phrase that opens with an adjective, an adverb or a participle: next to, rather than, depending on.
_DISGUISES = ("acomp", "acl", "advcl", "advmod", "amod", "cc")


def fold_set_phrases(draft: Draft) -> set[int]:
    """Fold each one, the longest first. Returns the phrases that are now adverbs of several words: `no longer`."""
    words = [draft.word[i] for i in draft.indexes]
    taken, adverbs = draft.indexes.start, set()
    for offset, first in enumerate(draft.indexes):
        found = next((s for s in _SET_PHRASES if tuple(words[offset : offset + len(s[0])]) == s[0]), None)
        if not found or first < taken:
            continue
        run, kind = range(first, first + len(found[0])), found[1]
        taken = run.stop
        if kind == "adverb":
            adverbs.update(_fold_adverb(draft, run))
        elif kind == "quantifier":
            _fold_quantifier(draft, run)
        elif kind == "coordinator" and _conjuncts_after(draft, run):  # tea as well as coffee
            for index in run[:-1]:
                draft.fold(index, run[-1], "content")
        else:
            _fold_marker(draft, run, kind)
    return adverbs


def _governed(draft: Draft, run: range) -> list[int]:
    """The later phrases that depend on a word of the run, and then those that one depends on."""
    below = [
        i
        for i in draft.phrases
        if i >= run.stop
        and draft.head[i] in run
        and draft.tokens[i].tag[0] != "."
        and draft.relation[i] != "punct"
    ]
    return below + [head for i in run if (head := draft.head[i]) is not None and head >= run.stop]


def _conjuncts_after(draft: Draft, run: range) -> list[int]:
    """What the run joins to an earlier phrase, if the parser took its last word for a conjunction."""
    head = draft.head[run[-1]]
    if head is None or draft.relation[run[-1]] != "cc":
        return []
    return [i for i in draft.dependents(head, "conj") if i >= run.stop]


def _fold_adverb(draft: Draft, run: range) -> list[int]:
    if draft.word.get(run.stop) == "than" or any(draft.head[i] is None for i in run):  # no longer than
        return []
    main = next(i for i in reversed(run) if draft.head[i] not in run)
    for index in run:
        if index != main:
            draft.fold(index, main, "content")
    draft.relation[main] = "preconj" if draft.text(main) == "not only" else "advmod"
    return [main]


def _fold_marker(draft: Draft, run: range, kind: str) -> None:
    for conjunct in _conjuncts_after(draft, run)[:1]:  # tea rather than coffee
        draft.attach(conjunct, run[-1], "pobj")
    governed = _governed(draft, run)
    if kind == "subordinator":  # `in case` is none in `in case sensitive mode`
        governed = [i for i in governed if draft.dependents(i, *SUBJECTS)]
    if not governed:
        return
    content = governed[0]
    for index in run:
        draft.fold(index, content, "marker")
    if kind in ("conjunction", "subordinator") and draft.head[content] is not None:
        draft.relation[content] = "advcl"
    elif draft.relation[content] in _DISGUISES:
        draft.relation[content] = "prep"


def _fold_quantifier(draft: Draft, run: range) -> None:
    """Make `a lot of` one determiner, under the noun that it governed."""
    governed = _governed(draft, run)
    if not governed:
        return
    last, noun = run[-1], governed[0]
    for index in run[:-1]:
        draft.fold(index, last, "content")
    if draft.head[noun] == last:
        draft.head[noun], draft.relation[noun] = draft.head[last], draft.relation[last]
        for dependent in draft.dependents(last):
            draft.head[dependent] = noun
        draft.head[last] = noun
    if draft.tokens[noun].tag.startswith("NN"):
        draft.relation[last] = "det"
