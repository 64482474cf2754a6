"""Chooses the head of each Japanese phrase: GiNZA's choice, corrected where it often errs."""

from collections.abc import Sequence

from ebmt.analysis.clause_features import Degree
from ebmt.analysis.japanese.coordination import CONJUNCTS, modifies_noun, narrow_modifiers, partner
from ebmt.analysis.japanese.heads import word_classes
from ebmt.analysis.japanese.scope import is_agent
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos

_WITHOUT_TOPIC = frozenset(
    {"", "て", "ながら", "ために", "ように", "に", "てから", "とき", "前に", "後で", "まま", "たり"}
) | {"または", "および", "だけでなく"}


def attach(tokens: Sequence[Token], phrases: list[Phrase]) -> None:
    """Set each phrase's parent, following the parser as far as the tree stays head-final and no arcs cross."""
    place = {index: n for n, phrase in enumerate(phrases) for index in phrase.tokens}
    for n in range(len(phrases) - 2, -1, -1):
        phrase = phrases[n]
        if phrase.parent:
            continue
        open_heads = [phrases[n + 1]]
        while above := open_heads[-1].parent:
            open_heads.append(above)
        targets = [place[tokens[i].head] for i in sorted(phrase.content + phrase.grammar) + phrase.marker]
        wanted = phrases[next((target for target in targets if target > n), n + 1)]
        reachable = [head for head in open_heads if head.main >= wanted.main] or open_heads[-1:]
        phrase.parent = partner(tokens, phrases, n, open_heads, reachable[0]) or _suitable_head(
            tokens, phrase, reachable, open_heads
        )
        if phrase.link == "は" and phrase.is_nominal:
            _raise_topic(phrase, [p for p in phrases[n + 1 :] if not _is_time(tokens, p)])
        elif phrase.link in ("に", "から") and _is_party(phrase):
            _raise_addressee(phrase)
    narrow_modifiers(tokens, phrases)


def _is_time(tokens: Sequence[Token], phrase: Phrase) -> bool:
    return phrase.link == "も" and tokens[phrase.main].tag.endswith("副詞可能")  # 今も


def _suitable_head(
    tokens: Sequence[Token], phrase: Phrase, reachable: list[Phrase], open_heads: list[Phrase]
) -> Phrase:
    following, chosen = open_heads[0], reachable[0]
    bare = not phrase.marker or phrase.marker[-1] < phrase.main
    if phrase.pos is Pos.NUMBER and bare and following.is_nominal:
        return following
    if modifies_noun(tokens, phrase):
        is_subject = (
            phrase.link == "の" and chosen.parent is not None and not following.is_nominal
        )  # 私の読んだ本
        if chosen.is_nominal or is_subject:
            return chosen
        earlier = [head for head in open_heads if head.is_nominal and head.main <= chosen.main]
        return earlier[-1] if earlier else next((head for head in reachable if head.is_nominal), chosen)
    if phrase.is_nominal and phrase.link in CONJUNCTS - {"も"} and not _is_adverbial_noun(tokens, phrase):
        return chosen
    if chosen.is_predicate or (phrase.pos is Pos.ADVERB and chosen.pos is Pos.ADVERB):
        return chosen
    return next((head for head in reachable if head.is_predicate), reachable[-1] if phrase.link else chosen)


def _is_adverbial_noun(tokens: Sequence[Token], phrase: Phrase) -> bool:
    """Whether a bare noun is an adverb of time and no part of a compound: 昨日 in 昨日車を買った."""
    token = tokens[phrase.main]
    return not phrase.link and token.tag.endswith("副詞可能") and token.relation not in ("compound", "nmod")


def _raise_topic(topic: Phrase, later: Sequence[Phrase]) -> None:
    """Move a topic up from a subordinate clause to the clause that it governs.

    In 彼は立ち上がってドアを閉めた, 彼 is the subject of the sentence, not of its first clause alone.
    """

    def has_subject(clause: Phrase, *links: str) -> bool:
        return any(other.parent is clause and other.link in links for other in later)

    while (clause := topic.parent) and (above := clause.parent):
        while above.parent and not above.is_predicate:
            above = above.parent
        is_speaker = topic.key in ("私", "僕") or (
            topic.pos is not Pos.NOUN and "ordering" in word_classes(above.lemma)
        )
        is_reported = "reporting" in word_classes(above.lemma) and above.features.voice == "active"
        is_quoted = clause.link.endswith("と") and (
            has_subject(clause, "は", "が") or is_speaker or is_reported
        )
        is_bound = clause.link in _WITHOUT_TOPIC or (
            clause.link.startswith(("こと", "か")) and clause.link != "から"
        )
        if not (is_quoted or is_bound) or not above.is_predicate or has_subject(above, "は", "も"):
            return
        if clause.link in ("", "て") and above is clause.parent and has_subject(above, "が"):
            return
        topic.parent = above


def _is_party(noun: Phrase) -> bool:
    """Whether the noun could be told to do something, or after a passive verb could be who tells."""
    above = noun.parent.parent if noun.parent else None
    if above and above.features.voice == "passive":  # 医者に休むように言われた
        return noun.pos is Pos.PRONOUN or is_agent(noun)
    return noun.link == "に" and noun.pos in (Pos.PRONOUN, Pos.NAME)


def _raise_addressee(person: Phrase) -> None:
    """Move the person who is told to do something up to the verb of telling: 私 in 私に車を洗うように言った."""
    clause = person.parent
    if (
        clause
        and clause.link == "ように"
        and clause.parent
        and "ordering" in word_classes(clause.parent.lemma)
    ):
        person.parent = clause.parent


def raise_range(phrases: Sequence[Phrase]) -> None:
    """Attach the range of a superlative to its noun: 市内で一番高い建物 is `the tallest building in the city`."""
    for phrase in phrases:
        adjective = phrase.parent
        is_superlative = adjective is not None and adjective.features.degree is Degree.SUPERLATIVE
        if adjective and is_superlative and phrase.link in ("で", "の中に") and not adjective.link:
            phrase.parent = (
                adjective.parent if adjective.parent and adjective.parent.is_nominal else adjective
            )
