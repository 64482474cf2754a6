"""Corrects the scope of phrases in a long sentence: what a chain of predicates shares, ranges and comparisons."""

from collections.abc import Sequence
from itertools import pairwise

from ebmt.analysis.clause_features import Voice
from ebmt.analysis.japanese.coordination import CHAIN_LINKS, CORRELATIVES, has_comma, modifies_noun
from ebmt.analysis.japanese.heads import word_classes
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word, membership
from ebmt.text.language import Language

_AGENTS = ("organism.n.01", "social_group.n.01", "people.n.01")
_TIGHT_LINKS = CHAIN_LINKS | {"てから", "ながら", "つつ", "に"}  # such a clause holds no condition or topic
_FRAMING = (
    "場合",
    "たら",
    "ば",
    "なら",
    "には",
    "ために",
    "ように",
    "ので",
    "が",
    "ても",
    "前に",
    "とき",
    "限り",
)
_NOMINAL_RANGES = ("までを", "までの", "までが")


def is_agent(noun: Phrase) -> bool:
    """Whether the noun is a person, an animal or an organisation."""
    word = Word(Language.JA, noun.lemma, noun.pos)
    return sum(membership(word, each) for each in _AGENTS) >= 0.2


def correct_scopes(tokens: Sequence[Token], phrases: list[Phrase]) -> None:
    """Move phrases whose parents are set, and settle the links that depend on their neighbours."""
    for phrase, following in pairwise(phrases):
        _read_alternative(tokens, phrase, phrases)
        _attach_to_neighbour(phrase, following)
    for phrase in phrases:
        if phrase.link == "から" and phrase.is_nominal:
            _attach_start_of_range(phrase, phrases)
        elif phrase.link == "を" and phrase.is_nominal:
            _attach_object(phrase, phrases)
        elif phrase.link == "が" and phrase.is_nominal:
            _raise_shared_subject(phrase, phrases)
        elif phrase.link.endswith(("による", "までの", "への", "からの", "での")):
            _raise_to_action(tokens, phrase)
        elif phrase.is_predicate and modifies_noun(tokens, phrase):
            _raise_from_counter(tokens, phrase)
        elif has_comma(tokens, phrase):
            _raise_from_lone_modifier(tokens, phrase, phrases)
            _raise_frame(tokens, phrase, phrases)
        if (
            phrase.link.startswith((*CORRELATIVES, "なしで")) and phrase.is_nominal
        ):  # it has its own `not` or `without`
            phrase.features = phrase.features.with_values("negated")
    for phrase in reversed(phrases):
        _flatten_chain(tokens, phrase, phrases)


def _below(parent: Phrase, phrases: Sequence[Phrase]) -> list[Phrase]:
    return [phrase for phrase in phrases if phrase.parent is parent]


def _has_subject(clause: Phrase, phrases: Sequence[Phrase]) -> bool:
    return any(child.is_nominal and child.link in ("は", "が") for child in _below(clause, phrases))


def _is_member(tokens: Sequence[Token], clause: Phrase) -> bool:
    """Whether the phrase is an earlier member of a chain of predicates."""
    is_below_clause = clause.parent is not None and clause.parent.is_predicate
    is_linked = clause.is_predicate and clause.link in CHAIN_LINKS
    return is_below_clause and is_linked and not modifies_noun(tokens, clause)


def _read_alternative(tokens: Sequence[Token], clause: Phrase, phrases: Sequence[Phrase]) -> None:
    """か means `or` in 現金で払うか、振り込む, and `whether` before a verb of asking or knowing."""
    if not clause.is_predicate or clause.parent is None:
        return
    if clause.link == "だけでなく":  # its なく is the `not` of `not only`
        clause.link = "し" if clause.features.negated else clause.link
        clause.features = clause.features.with_values("" if clause.features.negated else "negated")
    elif clause.link.endswith("または"):
        clause.link = "または"
    elif clause.link.endswith("および"):
        clause.link = "および"
    elif clause.link == "か" and clause.parent.pos is clause.pos is Pos.VERB:
        is_asked = {"asking", "quoting"} & word_classes(clause.parent.lemma)
        if not is_asked and not any(phrase.asks for phrase in phrases) and has_comma(tokens, clause):
            clause.link = "または"


def _attach_to_neighbour(phrase: Phrase, following: Phrase) -> None:
    """Some phrases can only depend on the next: 眠く in 眠くなる, and 去年より in 去年より多くの人."""
    if phrase.pos is Pos.ADVERB and not phrase.marker and following.key == "成る":
        phrase.parent = following
    elif phrase.link == "より" and following.key == "多く" and following.link == "の":
        phrase.parent = following.parent
        following.features = following.features.with_values("comparative")


def _attach_start_of_range(start: Phrase, phrases: Sequence[Phrase]) -> None:
    """AからBまで is one noun phrase before を, が or の. Elsewhere A and B depend on the same word."""
    end: Phrase | None = phrases[phrases.index(start) + 1] if start.parent else None
    while end and end.is_nominal and not end.link.startswith("まで") and end.link in ("", "の"):
        end = end.parent
    if end and end.is_nominal and end.link.startswith("まで") and not end.link.startswith("までに"):
        start.parent = end if end.link in _NOMINAL_RANGES or end.parent is None else end.parent


def _attach_object(noun: Phrase, phrases: Sequence[Phrase]) -> None:
    """Neither a noun nor ある takes an object: in 紙を横にある箱に入れる, the paper is what is put."""
    if noun.parent and noun.parent.is_nominal:
        between = phrases[phrases.index(noun) : phrases.index(noun.parent)]
        noun.parent = next((p for p in between if p.pos is Pos.VERB), noun.parent)
    elif noun.parent and noun.parent.key in ("有る", "居る"):
        above = noun.parent.parent
        while above and above.pos is not Pos.VERB:
            above = above.parent
        noun.parent = above or noun.parent


def _raise_shared_subject(subject: Phrase, phrases: Sequence[Phrase]) -> None:
    """In 係員が書類を確認して返送する, the clerk does both. In 雨が降って困った, the rain does not."""
    while (clause := subject.parent) and (above := clause.parent) and clause.link in ("", "て"):
        is_action = clause.pos is above.pos is Pos.VERB and clause.features.voice is above.features.voice
        if not is_action or _has_subject(above, phrases) or above.features.sentence_type != "statement":
            return
        has_object = any(child.link == "を" for child in _below(clause, phrases))
        is_animate = subject.pos is not Pos.NOUN or is_agent(subject)
        if not (
            has_object or clause.features.voice is Voice.PASSIVE or (is_animate and _acts(above, phrases))
        ):
            return
        subject.parent = above


def _acts(clause: Phrase, phrases: Sequence[Phrase]) -> bool:
    return any(child.link in ("を", "に") for child in _below(clause, phrases))


def _raise_to_action(tokens: Sequence[Token], phrase: Phrase) -> None:
    """A means or a direction belongs to a noun of action: トラックによる in トラックによる製品の輸送."""
    noun = phrase.parent
    if noun is None or noun.link != "の" or (above := noun.parent) is None:
        return
    if above.is_nominal and "サ変" in tokens[above.main].tag and "サ変" not in tokens[noun.main].tag:
        phrase.parent = above


def _raise_from_counter(tokens: Sequence[Token], clause: Phrase) -> None:
    """A clause describes what is counted, not the counter: 乗客 in 子供を含む十人の乗客."""
    counter = clause.parent
    if counter is None or counter.link != "の" or tokens[counter.main - 1].tag != "名詞-数詞":
        return
    if counter.parent and counter.parent.is_nominal:
        clause.parent = counter.parent


def _raise_from_lone_modifier(tokens: Sequence[Token], clause: Phrase, phrases: Sequence[Phrase]) -> None:
    """A clause before a comma is not joined to a one-word modifier: 天体であり、受けた光を反射する."""
    modifier = clause.parent
    if (
        modifier
        and _is_member(tokens, clause)
        and modifies_noun(tokens, modifier)
        and _below(clause, phrases)
    ):
        above = modifier.parent
        while above and not above.is_predicate:
            above = above.parent
        if above and _below(modifier, phrases) == [clause]:
            clause.parent = above


def _raise_frame(tokens: Sequence[Token], phrase: Phrase, phrases: Sequence[Phrase]) -> None:
    """A condition, a purpose or a topic before a comma governs a whole chain, and no relative clause.

    In 終わったら、再起動して入力する, both steps wait for the end.
    """
    if not (
        phrase.link.startswith(_FRAMING) if phrase.is_predicate else phrase.link.endswith(("には", "では"))
    ):
        return
    while (clause := phrase.parent) and (above := clause.parent) and clause.link in _TIGHT_LINKS:
        is_first = all(other.main >= phrase.main for other in _below(clause, phrases))
        if modifies_noun(tokens, clause):
            while above.parent and not above.is_predicate:
                above = above.parent
            if not phrase.link.endswith(("は", "が", "ので")):
                return
        elif _has_subject(clause, phrases) and _has_subject(above, phrases):
            return
        if not is_first or not above.is_predicate:
            return
        phrase.parent = above


def _flatten_chain(tokens: Sequence[Token], clause: Phrase, phrases: Sequence[Phrase]) -> None:
    """Make every member of a chain with one subject depend on the last: 読み込み、削除し、保存する."""
    following = clause.parent
    if following is None or not _is_member(tokens, clause) or not _is_member(tokens, following):
        return
    if _has_subject(following, phrases) or _has_subject(clause, phrases) or following.link == "または":
        return
    if any(child.link == "を" for child in _below(following, phrases) if child.main < clause.main):
        return
    for earlier in _below(following, phrases):
        if earlier.main < clause.main and not earlier.is_predicate and earlier.role is not Role.COMPLEMENT:
            earlier.parent = clause
    clause.parent = following.parent
