"""Keeps a quotation together, and its speaker out of it."""

from collections.abc import Sequence

from ebmt.analysis.japanese.coordination import has_comma
from ebmt.analysis.japanese.heads import word_classes
from ebmt.analysis.japanese.scope import is_agent
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos


def close_quotations(tokens: Sequence[Token], phrases: Sequence[Phrase]) -> None:
    """Let no dependency cross a quotation mark but that of the quotation's last phrase.

    In 彼は続けて「来る」と言った, 続けて depends on 言った.
    """
    opened: list[int] = []
    for place, last in enumerate(phrases):
        for index in last.marker:
            if tokens[index].text in "「『":
                opened.append(place)
            elif tokens[index].text in "」』" and opened:
                first = opened.pop()
                inside = phrases[first : place + 1]
                for phrase in inside[:-1]:
                    phrase.parent = phrase.parent if phrase.parent in inside else last
                for phrase in phrases[:first]:
                    if phrase.parent in inside:
                        phrase.parent = last.parent if last.is_predicate and last.parent else last


def raise_speaker(tokens: Sequence[Token], phrases: Sequence[Phrase]) -> None:
    """Give a verb of reporting the sentence's first topic, if it has no subject.

    In 男は暴行を否認し、身を守ったと主張した, the man both denies and claims.
    """
    root = phrases[-1]
    if "reporting" not in word_classes(root.lemma) or root.features.voice != "active":
        return
    if any(phrase.parent is root and phrase.link in ("は", "が") for phrase in phrases):
        return
    topic = next((phrase for phrase in phrases if phrase.link == "は" and phrase.is_nominal), None)
    if topic is None or not (topic.pos is not Pos.NOUN or is_agent(topic)):
        return
    if any(token.text == "「" for token in tokens[: topic.main]):
        return
    first = next(phrase for phrase in phrases[phrases.index(topic) :] if phrase.is_predicate)
    if first is not root and first.link in ("", "て") and has_comma(tokens, first):
        first.parent = root
    topic.parent = root
