"""Japanese tokens to basic phrases: bunsetsu, with compound particles and auxiliaries folded in."""

from collections.abc import Sequence
from dataclasses import replace

from ebmt.analysis.brackets import pair_brackets
from ebmt.analysis.clause_features import Aspect, Modality, SentenceType, Tense
from ebmt.analysis.japanese import tails
from ebmt.analysis.japanese.asides import with_asides
from ebmt.analysis.japanese.attachment import attach, raise_range
from ebmt.analysis.japanese.coordination import CONJUNCTS, has_comma
from ebmt.analysis.japanese.floating_quantifiers import join_quantifiers
from ebmt.analysis.japanese.heads import read_head, word_classes
from ebmt.analysis.japanese.quotations import close_quotations, raise_speaker
from ebmt.analysis.japanese.readings import (
    drop_correlative_focus,
    read_chain,
    read_formal_nouns,
    read_instruction,
)
from ebmt.analysis.japanese.scope import correct_scopes, is_agent
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.bilingual.dictionary import has_word, takes_object
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos

_TOPICS = frozenset(
    {"は", "も", "って", "こそ", "とは", "さえ", "だけは", "なんて", "だって", "しか", "たちは"}
)
_SUBJECTS = frozenset({"が", "だけが", "のみが", "までが", "こそが", "などが", "しか"})
_BEFORE_COPULA = frozenset({"だけ", "のみ", "まで", "から", "など", "ばかり"})
_WITHOUT_TENSE = frozenset(
    {"て", "", "まで", "前に", "間に", "てから", "とすぐに", "と", "とき", "たり", "し"}
) | {"または", "および", "だけでなく", "ながら", "ても"}


def japanese_phrases(tokens: Sequence[Token], start: int, end: int) -> list[Phrase]:
    """The phrases of the sentence `tokens[start:end]`, with their parents. The last is the root."""
    return with_asides(tokens[:end], start, _analyse)


def _analyse(sentence: Sequence[Token]) -> list[Phrase]:
    phrases = _chunk(sentence, 0)
    attach(sentence, phrases)
    read_formal_nouns(phrases)
    correct_scopes(sentence, phrases)
    close_quotations(sentence, phrases)
    raise_speaker(sentence, phrases)
    phrases = _fold_degree(phrases)
    raise_range(phrases)
    _supply_copula(sentence, phrases)
    children: dict[Phrase, list[Phrase]] = {phrase: [] for phrase in phrases}
    for phrase in phrases:
        if phrase.parent:
            children[phrase.parent].append(phrase)
    for phrase in reversed(phrases):
        if phrase.is_predicate:
            _finish_clause(sentence, phrase, children[phrase])
        else:
            for child in children[phrase]:
                child.role = _role_under_noun(sentence, child, phrase)
    for phrase in phrases:
        read_chain(phrase, children)
    read_instruction(phrases[-1], children[phrases[-1]])
    drop_correlative_focus(phrases)
    phrases = join_quantifiers(phrases)
    pair_brackets(sentence, phrases)
    return phrases


def _chunk(tokens: Sequence[Token], position: int) -> list[Phrase]:
    phrases: list[Phrase] = []
    while position < len(tokens):
        first = position
        while position < len(tokens) - 1 and tails.is_symbol(tokens[position]):
            position += 1
        phrase, end = read_head(tokens, position)
        phrase.marker += range(first, position)
        if _is_stem_in_compound(tokens, phrase, end):
            phrase.pos, phrase.lemma, phrase.key = Pos.NOUN, tokens[position].text, tokens[position].text
        if phrase.is_nominal and _is_particle_before_copula(tokens, end):  # 現金のみです
            phrase.marker.append(end)
            phrase.link, end = tokens[end].text, end + 1
        if not phrase.is_predicate and _is_predicate_noun(tokens, end, phrases):
            phrases.append(phrase)
            phrase.role = Role.OBLIQUE if phrase.link in ("まで", "から") else Role.COMPLEMENT
            phrase.parent = Phrase(end, Pos.COPULA, "だ", "だ")
            phrase = phrase.parent
        if phrase.is_predicate:
            end = tails.read_auxiliaries(tokens, end, phrase)
            if phrase.pos is Pos.COPULA and not phrase.grammar and tokens[end].text != "か":
                phrase.grammar.append(end)
                end = tails.read_auxiliaries(tokens, end + 1, phrase)
        position = tails.read_markers(tokens, end, phrase)
        phrases.append(phrase)
    return phrases


def _is_stem_in_compound(tokens: Sequence[Token], verb: Phrase, end: int) -> bool:
    """Whether a verb's stem is a noun: 呼び出し in 呼び出し規約, but not in 関数を呼び出し値を返す."""
    stem = tokens[verb.main]
    if verb.pos is not Pos.VERB or len(verb.content) > 1 or stem.form != "連用形-一般" or end == len(tokens):
        return False
    is_governing = verb.main > 0 and tokens[verb.main - 1].text in ("を", "に", "が", "と", "へ", "で")
    is_owned = (
        verb.main > 0 and tokens[verb.main - 1].text == "の" and tokens[end].text == "、"
    )  # 住民票の写し、
    return not is_governing and (is_owned or tokens[end].tag.startswith("名詞")) and has_word(stem.text)


def _is_particle_before_copula(tokens: Sequence[Token], index: int) -> bool:
    if index + 1 >= len(tokens) or tokens[index].text not in _BEFORE_COPULA:
        return False
    following = "".join(token.text for token in tokens[index + 1 : index + 4])
    is_other = following.startswith(("で、", "でなく", "ではなく", "じゃなく"))
    return not is_other and tails.starts_copula(tokens, index + 1)


def _is_predicate_noun(tokens: Sequence[Token], end: int, earlier: Sequence[Phrase]) -> bool:
    """Whether a copula follows the noun. で before a comma, and の before 場合, are one only after a subject.

    Compare 父は医者で、 with 会議室で、, and 値が0の場合 with 雨の場合.
    """
    following = [token.text for token in tokens[end : end + 2]]
    if following in (["の", "場合"], ["の", "とき"], ["の", "時"]):
        last = next((p for p in reversed(earlier) if p.link not in ("", "の") or p.is_predicate), None)
        return last is not None and last.is_nominal and last.link == "が"
    if following == ["か", "どう"]:  # 本物かどうか
        return True
    if following == ["で", "、"] and not any(p.link.endswith(("は", "が", "も")) for p in earlier):
        return False
    return tails.starts_copula(tokens, end)


def _fold_degree(phrases: list[Phrase]) -> list[Phrase]:
    kept = []
    heads = {phrase.parent for phrase in phrases}
    for phrase, following in zip(phrases, [*phrases[1:], None], strict=True):
        degree = word_classes(phrase.lemma) & {"comparative", "superlative"}
        if degree and following and not phrase.marker and _is_gradable(following):
            following.degree += phrase.content
            following.features = following.features.with_values(*degree)
            for other in phrases if phrase in heads else ():
                if other.parent is phrase:
                    other.parent = following
        else:
            kept.append(phrase)
    return kept


def _is_gradable(phrase: Phrase) -> bool:
    if phrase.key == "多く":
        return phrase.link == "の"
    if phrase.pos is Pos.ADVERB:
        return phrase.key != phrase.lemma  # 速く, 静かに
    return phrase.pos in (Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN) and "takes-ga" not in word_classes(phrase.key)


def _supply_copula(tokens: Sequence[Token], phrases: list[Phrase]) -> None:
    """Add a copula as the root of a clause that has a subject or a topic and no verb: 駅はどこ？"""
    root = phrases[-1]
    clausal = [
        p for p in phrases if p.parent is root and (p.link in _TOPICS | _SUBJECTS or p.link == "ことは")
    ]
    if root.is_predicate or not clausal or root.pos is Pos.OTHER:
        return
    closing = [index for index in root.marker if index > root.main]
    copula = Phrase(root.main, Pos.COPULA, "だ", "だ", marker=closing, link=root.link)
    for phrase in phrases:
        if phrase.parent is root and phrase.main <= clausal[-1].main:
            phrase.parent = copula
    root.marker = [index for index in root.marker if index < root.main]
    root.parent, root.role, root.link = copula, Role.COMPLEMENT, ""
    phrases.append(copula)


def _role_under_noun(tokens: Sequence[Token], child: Phrase, parent: Phrase) -> Role:
    if child.is_predicate:
        return Role.MODIFIER if parent.is_nominal else Role.ADVERBIAL
    if child.pos is Pos.DETERMINER:
        return Role.DETERMINER
    if not child.is_nominal:
        return Role.POSSESSOR if child.link == "の" else Role.ADVERBIAL
    if child.link == "の":
        return Role.POSSESSOR
    if not any(index > child.main for index in child.marker):
        return Role.NUMBER if child.pos is Pos.NUMBER else Role.COMPOUND
    if not child.link and not has_comma(tokens, child):  # 氏名・住所 is a list, and トム・ヒル one name
        is_dotted = tokens[max(child.marker)].text == "・"
        is_foreign = "ァ" <= child.lemma[-1] <= "ー" or child.lemma.isascii() or child.pos is Pos.NAME
        return Role.CONJUNCT if is_dotted and not is_foreign else Role.COMPOUND
    return Role.CONJUNCT if child.link in CONJUNCTS else Role.OBLIQUE


def _finish_clause(tokens: Sequence[Token], clause: Phrase, children: list[Phrase]) -> None:
    if clause.parent is None or (clause.role is Role.COMPLEMENT and clause.link.endswith("と")):
        tails.read_sentence_type(tokens, clause)
    elif (
        clause.link in _WITHOUT_TENSE
        and clause.role is Role.ADVERBIAL
        and clause.parent.features.tense is Tense.PAST
    ):
        clause.features = clause.features.with_values("past")  # 帰って寝た: both are past
    features = clause.features
    if any(child.link.endswith("しか") for child in children):
        clause.features = features.with_values("negated")
    adverbs = {child.lemma for child in children}
    is_unfinished = features.negated and features.aspect is Aspect.PROGRESSIVE and "まだ" in adverbs
    if is_unfinished or (
        "ずっと" in adverbs and clause.pos is not Pos.VERB and any(c.link == "から" for c in children)
    ):
        clause.features = clause.features.with_values("perfect")  # まだ終えていない, 先週からずっと忙しい
    if any(child.link == "より" for child in children) and _is_gradable(clause):
        clause.features = features.with_values("comparative")
    for adverb in children:
        if adverb.pos is Pos.ADVERB and _is_gradable(adverb) and any(c.link == "より" for c in children):
            adverb.features = adverb.features.with_values("comparative")
    if "gradable" in word_classes(clause.lemma) and any(child.link == "より" for child in children):
        clause.features = clause.features.with_values("comparative")  # 予定より遅れる, later than planned
    asks = any(child.asks for child in children)
    if asks and features.sentence_type is SentenceType.STATEMENT and clause.link == "の":  # どこへ行くの。
        clause.features = replace(features, sentence_type=SentenceType.QUESTION)
    for child in children:
        if child.role is not Role.COMPLEMENT:
            child.role = _role_under_predicate(tokens, child, clause, children)


def _role_under_predicate(
    tokens: Sequence[Token], child: Phrase, clause: Phrase, siblings: list[Phrase]
) -> Role:
    link = child.link
    if child.is_predicate:
        quoted = link.endswith("と") and (
            bool({"quoting", "reporting"} & word_classes(clause.lemma))
            or tokens[child.main].relation == "ccomp"
            or any(
                tokens[index].conjugation == "助動詞-タ" for index in child.grammar
            )  # no condition is past
        )
        return (
            Role.COMPLEMENT
            if quoted or (link.startswith(("こと", "か")) and link != "から")
            else Role.ADVERBIAL
        )
    if child.pos is Pos.OTHER:
        return Role.DISCOURSE
    if not child.is_nominal or (_is_time(tokens, child) and link in ("", "は", "も")):
        if link == "は" and clause.pos is Pos.ADJECTIVE and any(s.link in ("ほど", "より") for s in siblings):
            is_compared = not any(sibling.link == "が" for sibling in siblings)  # 今年の夏は去年より暑い
            return Role.SUBJECT if is_compared else Role.ADVERBIAL
        alone = (
            clause.pos is Pos.COPULA
            and link == "は"
            and not any(s.link == "は" for s in siblings if s is not child)
        )
        return Role.SUBJECT if alone else Role.ADVERBIAL
    if link.endswith("を"):
        return Role.OBJECT
    has_subject = any(sibling.role is Role.SUBJECT for sibling in siblings)
    if link in _SUBJECTS | {"の"}:
        wanted = {Modality.CAN, Modality.WANT}.intersection(clause.features.modalities)
        takes_object = "takes-ga" in word_classes(clause.key) or (wanted and child.pos is Pos.NOUN)
        return Role.OBJECT if has_subject or takes_object else Role.SUBJECT
    if link in _TOPICS or not link:
        if not link and child.pos is not Pos.PRONOUN and tokens[child.main].relation not in ("nsubj", "obj"):
            return Role.ADVERBIAL
        is_order = clause.features.sentence_type in (SentenceType.COMMAND, SentenceType.REQUEST)
        lacks_object = child.pos is Pos.NOUN and not any(sibling.link == "を" for sibling in siblings)
        is_addressed = is_order and _is_class_of_people(tokens, child)  # 参加する方は来てください
        if lacks_object and not is_addressed and (is_order or _is_done_to(child, clause, siblings)):
            return Role.OBJECT  # この薬は食後に飲んでください
        return Role.OBJECT if has_subject or tokens[child.main].relation == "obj" else Role.SUBJECT
    return Role.OBLIQUE


def _is_class_of_people(tokens: Sequence[Token], noun: Phrase) -> bool:
    first = min(noun.content)
    is_described = first > 0 and bool(tokens[first - 1].conjugation)
    return (is_described or noun.features.plural) and is_agent(noun)


def _is_done_to(topic: Phrase, clause: Phrase, siblings: list[Phrase]) -> bool:
    """Whether a topic is the object of its verb, being no agent: 機能 in この機能は使えません."""
    if clause.pos is not Pos.VERB or clause.features.voice != "active" or clause.key in ("為る", "限る"):
        return False  # 時計は五万円する, バスは来るとは限らない
    if any(sibling.link == "が" or sibling.link.endswith("と") for sibling in siblings):
        return False
    is_transitive = takes_object(clause.lemma)
    if is_transitive is None:
        is_transitive = Modality.CAN in clause.features.modalities
    return is_transitive and not is_agent(topic)


def _is_time(tokens: Sequence[Token], phrase: Phrase) -> bool:
    return (
        tokens[phrase.main].tag.endswith("副詞可能")
        and phrase.key != "人"
        and (phrase.key, phrase.link) != ("結果", "は")
    )
