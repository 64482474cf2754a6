"""Features that keep a translation the kind of thing that its source is: a fragment, a statement or a question."""

from ebmt.analysis.clause_features import Modality, SentenceType
from ebmt.analysis.tree import Tree
from ebmt.decoding.rerank.candidates import Candidates, Values, computes
from ebmt.decoding.rerank.forms import has_form, having_form, having_solecism
from ebmt.model import features as f
from ebmt.model.constraints.brackets import is_nested
from ebmt.text.punctuation import QUOTES, STOPS

_ARTICLES = frozenset({"a", "an", "the"})
_PARTICLES = frozenset("はがをにのでとも")
_ASKING = frozenset({"?", "か", "かしら", "かい", "っけ"})


class SourceForm:
    """How the source ends."""

    def __init__(self, candidates: Candidates) -> None:
        tree = candidates.tree
        texts, features = [token.text for token in tree.tokens], tree.root.features
        self.texts, self.has_stop = texts, not STOPS.isdisjoint(texts[-2:])
        self.is_fragment = not self.has_stop and not tree.root.is_predicate
        self.takes_no_stop = self.is_fragment or is_unlike_examples(
            tree, candidates.phrases.spelling.has_labels()
        )
        self.is_plain = texts[-1] in STOPS and STOPS.isdisjoint(texts[:-1])  # one sentence, not quoted
        is_question = (
            features.sentence_type is SentenceType.QUESTION and Modality.WONDER not in features.modalities
        )
        self.asks = is_question and (texts[-1] == "?" or not features.negated)  # 行きませんか。 may invite
        self.states = features.sentence_type is SentenceType.STATEMENT and _ASKING.isdisjoint(texts[-3:])


def is_unlike_examples(tree: Tree, has_labels: bool) -> bool:
    """Whether the source is a heading in a store of sentences, whose phrase pairs would make a sentence of it."""
    last = [token.text for token in tree.tokens[-2:]]
    return not has_labels and STOPS.isdisjoint(last) and last[-1] not in QUOTES


def joined(candidates: Candidates) -> list[str]:
    """Each candidate as the patterns of `forms` read it."""
    return list(map((" " if candidates.into_english else "").join, candidates.words))


def _end_in_stop(candidates: Candidates) -> Values:
    return [not STOPS.isdisjoint(words[-1:]) for words in candidates.words]


@computes(f.ENDING_FRAGMENT)
def stop_after_fragment(candidates: Candidates) -> Values:
    return _end_in_stop(candidates) if candidates.shared(SourceForm).takes_no_stop else None


@computes(f.ENDING_ADDED)
def added_stop(candidates: Candidates) -> Values:
    source = candidates.shared(SourceForm)
    return None if source.has_stop or source.takes_no_stop else _end_in_stop(candidates)


@computes(f.ENDING_LOST)
def lost_stop(candidates: Candidates) -> Values:
    if not candidates.shared(SourceForm).is_plain:
        return None
    return [STOPS.isdisjoint(words[-2:]) for words in candidates.words]


@computes(f.ENDING_BRACKETS)
def broken_brackets(candidates: Candidates) -> Values:
    if not is_nested(candidates.shared(SourceForm).texts):
        return None
    return [not is_nested(words) for words in candidates.words]


@computes(f.ENDING_ARTICLE)
def article_in_label(candidates: Candidates) -> Values:
    if not (candidates.shared(SourceForm).is_fragment and candidates.phrases.spelling.has_labels()):
        return None
    return [not _ARTICLES.isdisjoint(words[:1]) for words in candidates.words]


@computes(f.ENDING_PARTICLE)
def dangling_particle(candidates: Candidates) -> Values:
    source = candidates.shared(SourceForm)
    if not source.is_fragment or source.texts[-1] in _PARTICLES or candidates.tree.root.link:
        return None
    return [not _PARTICLES.isdisjoint(words[-1:]) for words in candidates.words]


@computes(f.SOLECISM)
def solecism(candidates: Candidates) -> Values:
    return having_solecism(candidates.shared(joined), candidates.tree.language.other)


@computes(f.ENDING_TYPE)
def changed_type(candidates: Candidates) -> Values:
    source = candidates.shared(SourceForm)
    if not source.is_plain:
        return None
    if candidates.into_english:
        both = zip(candidates.words, candidates.shared(joined), strict=True)
        if source.states:
            return [words[-1:] == ("?",) or has_form(text, "inverted") for words, text in both]
        return ["?" not in words and (source.asks or has_form(text, "inverted")) for words, text in both]
    endings = ["".join(words[-4:]) for words in candidates.words]
    if source.asks:
        return [not asks for asks in having_form(endings, "may-ask")]
    return having_form(endings, "asks") if source.states else None


@computes(f.ENDING_UNINVERTED)
def uninverted_question(candidates: Candidates) -> Values:
    source = candidates.shared(SourceForm)
    if not (candidates.into_english and source.is_plain) or source.states:
        return None
    both = zip(candidates.words, candidates.shared(joined), strict=True)
    return ["?" in words and has_form(text, "uninverted") for words, text in both]
