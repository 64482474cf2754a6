"""Writes a source pattern as people read it: `(np) play (np).`, `(np)は(np)を弾きます。`"""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.extraction.source_patterns import COMMAS, head_type, slot_type
from ebmt.model.pattern import Grade, Layer, SourcePattern
from ebmt.text.language import Language
from ebmt.text.protection import MASK_TOKEN


def readable(tree: Tree, pattern: SourcePattern) -> str:
    """The pattern's words in the order of the text, with each slot as its type in brackets."""
    head = pattern.phrase
    pieces: dict[int, str] = {}

    def keep(indexes: list[int]) -> None:
        pieces.update((i, tree.tokens[i].text) for i in indexes if tree.tokens[i].text not in COMMAS)

    def label(phrase: Phrase, name: str) -> None:
        pieces[min(phrase.content, default=phrase.main)] = f"({name})"

    for phrase in pattern.worded:
        keep(phrase.tokens)
    for phrase in pattern.slots:
        keep(phrase.marker)
        label(phrase, slot_type(phrase))
    if pattern.layer is Layer.WHOLE:
        keep(head.marker)
    if pattern.layer is Layer.CORE:
        pieces[head.main] = pieces.get(head.main, "") + (
            head.lemma if head.features.voice == "active" else head.key
        )
    elif pattern.grade is Grade.MARKER:
        label(head, slot_type(head))
    elif pattern.grade is Grade.FEATURES:
        pieces[head.main] = f"({' '.join([head_type(head), *head.features.names()])})"
    else:
        keep(head.grammar)
        if pattern.grade not in (Grade.SHELL, Grade.HEAD_SLOTTED):
            keep(head.content + head.degree)
        elif head.content:
            label(head, head_type(head))
    return MASK_TOKEN.sub("(placeholder)", _joined(tree, pieces))


def _joined(tree: Tree, pieces: dict[int, str]) -> str:
    text = ""
    for index in sorted(pieces):
        token, piece = tree.tokens[index], pieces[index]
        touches = piece == token.text and index > 0 and tree.tokens[index - 1].end == token.start
        text += piece if touches or not text or tree.language is Language.JA else " " + piece
    return text
