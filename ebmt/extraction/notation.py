"""A cut as people read it: `(np) play (np).`, `(np)は(np)を弾きます。`"""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.extraction.source_patterns import COMMAS, Cut, Grade, Layer, head_type, slot_type
from ebmt.text.language import Language
from ebmt.text.protection import STAND_IN


def readable(tree: Tree, cut: Cut) -> str:
    head = cut.phrase
    pieces: dict[int, str] = {}

    def keep(indexes: list[int]) -> None:
        pieces.update((i, tree.tokens[i].text) for i in indexes if tree.tokens[i].text not in COMMAS)

    def label(phrase: Phrase, name: str) -> None:
        pieces[min(phrase.head, default=phrase.main)] = f"({name})"

    for phrase in cut.worded:
        keep(phrase.tokens)
    for phrase in cut.slots:
        keep(phrase.marker)
        label(phrase, slot_type(phrase))
    if cut.layer is Layer.WHOLE:
        keep(head.marker)
    if cut.layer is Layer.CORE:
        pieces[head.main] = pieces.get(head.main, "") + (
            head.lemma if head.features.voice == "active" else head.key
        )
    elif cut.grade is Grade.MARKER:
        label(head, slot_type(head))
    elif cut.grade is Grade.FEATURES:
        pieces[head.main] = f"({' '.join([head_type(head), *head.features.names()])})"
    else:
        keep(head.grammar)
        if cut.grade not in (Grade.SHELL, Grade.HEAD_SLOTTED):
            keep(head.head + head.degree)
        elif head.head:
            label(head, head_type(head))
    return STAND_IN.sub("(placeholder)", _joined(tree, pieces))


def _joined(tree: Tree, pieces: dict[int, str]) -> str:
    text = ""
    for index in sorted(pieces):
        token, piece = tree.tokens[index], pieces[index]
        touches = piece == token.text and index > 0 and tree.tokens[index - 1].end == token.start
        text += piece if touches or not text or tree.language is Language.JA else " " + piece
    return text
