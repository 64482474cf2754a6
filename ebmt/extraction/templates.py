"""What one aligned pair teaches: its cuts in both directions, each with its target and keywords."""

import re
from collections.abc import Iterator

from ebmt.alignment.ibm_model_1 import WordTranslations
from ebmt.alignment.result import Alignment
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.extraction.frames import frame_target
from ebmt.extraction.keywords import SEPARATOR, keywords, thesaurus_word
from ebmt.extraction.lexicalised import marker_target, wording_target
from ebmt.extraction.notation import readable
from ebmt.extraction.pairing import Evidence, Pairing
from ebmt.extraction.shells import shell_target
from ebmt.extraction.source_patterns import Cut, Cutter, Grade, Layer
from ebmt.extraction.writer import Writer
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import word_class
from ebmt.model.target import Target
from ebmt.store.records import Lesson
from ebmt.text.numerals import numeral_value
from ebmt.text.protection import is_stand_in, stand_in

# Raise this when the same pair would be cut differently, so that stores ask to be rebuilt.
DERIVATION_VERSION = 1
_POOREST_ALIGNMENT = 0.15
_MOST_PHRASES = 60
_CONTENT = (Pos.NOUN, Pos.NAME, Pos.VERB, Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN)
_WITHOUT_WORDS = (Grade.MARKER, Grade.SHELL, Grade.FEATURES, Grade.HEAD_SLOTTED)


def lessons(ja: Tree, en: Tree, alignment: Alignment, translations: WordTranslations) -> Iterator[Lesson]:
    """Nothing for a loose translation, which still serves as a whole sentence."""
    if alignment.quality < _POOREST_ALIGNMENT or max(len(ja.phrases), len(en.phrases)) > _MOST_PHRASES:
        return
    for source, target in ((ja, en), (en, ja)):
        writer = Writer(Pairing(source, target, alignment, translations))
        for cut in Cutter(source).cuts():
            if lesson := _lesson(writer, cut, alignment.quality):
                yield lesson


def _target(writer: Writer, cut: Cut) -> tuple[Target, list[int]] | None:
    if cut.layer is Layer.CORE:
        return frame_target(writer, cut)
    if cut.grade is Grade.MARKER:
        return marker_target(writer, cut)
    if cut.grade in (Grade.SHELL, Grade.FEATURES):
        return shell_target(writer, cut)
    return wording_target(writer, cut)


def _lesson(writer: Writer, cut: Cut, quality: float) -> Lesson | None:
    found = _target(writer, cut)
    if found is None:
        return None
    target, words = found
    source = writer.pairing.source
    worded = [*cut.worded] if cut.grade in _WITHOUT_WORDS else [cut.phrase, *cut.worded]
    evidence = writer.pairing.evidence(worded, words)
    if _teaches_nothing(writer, cut, evidence):
        return None
    target = target._replace(drops=str(evidence.dropped or ""))
    text = _with_numbered_stand_ins(writer, cut, str(target), words)
    if text is None or not _keeps_numbers(writer, worded, words):
        return None
    keyword, *context = (word for word, _ in keywords(cut))
    return Lesson(
        cut.key,
        source.language,
        cut.grade,
        readable(source, cut),
        text,
        keyword,
        word_class(thesaurus_word(source.language, keyword)) if keyword else 0,
        SEPARATOR.join(context),
        evidence.forward,
        evidence.backward,
        evidence.added,
        quality,
    )


def _teaches_nothing(writer: Writer, cut: Cut, evidence: Evidence) -> bool:
    """A template may reword a noun or a verb, but not leave it out."""
    if cut.phrase.key == "自分" and cut.grade is not Grade.MARKER:  # his, my or her, as the subject is
        return True
    pairing = writer.pairing
    if cut.layer is not Layer.WHOLE and cut.phrase.is_nominal and cut.phrase in pairing.holds_marker:
        return True
    subject = next(
        (phrase for phrase in cut.worded if phrase.role is Role.SUBJECT and phrase.parent is cut.phrase), None
    )
    if subject and cut.layer is Layer.CORE and (cut.slots or subject.pos is Pos.PRONOUN):
        image = pairing.constituents[subject]
        if image and image.top.role is Role.SUBJECT:  # a subject that stays one adds nothing to the frame
            return True
    lost = [
        phrase
        for phrase in (cut.phrase, *cut.worded)
        if phrase.pos in _CONTENT and not pairing.anchors[phrase] and phrase not in pairing.said_in_grammar
    ]
    return cut.grade not in _WITHOUT_WORDS and len(lost) > evidence.added + (
        cut.grade is Grade.WORDS and len(cut.worded) > 1
    )


def _with_numbered_stand_ins(writer: Writer, cut: Cut, text: str, words: list[int]) -> str | None:
    """Number the target's stand-ins as the key numbers the source's. None unless both hold the same."""
    kept = [token for index in words if is_stand_in((token := writer.tree.tokens[index]).text)]
    if not kept and not cut.stand_ins:
        return text
    originals = {token.text: token.normal.strip('"') for token in writer.pairing.source.tokens}
    wanted = [originals[character] for character in cut.stand_ins]
    if sorted(wanted) != sorted(token.normal.strip('"') for token in kept):
        return None
    numbers = {}
    for token in kept:
        number = wanted.index(token.normal.strip('"'))
        numbers[ord(token.text)], wanted[number] = stand_in(number), ""
    return text.translate(numbers)


def _keeps_numbers(writer: Writer, sources: list[Phrase], words: list[int]) -> bool:
    """A template may say 一 as `a`, but may not lose, invent or change any other number."""
    targets = {writer.pairing.phrase_at[index] for index in words}
    if len(sources) == 1 and sources[0].pos is Pos.NUMBER and len({p.pos is Pos.NUMBER for p in targets}) > 1:
        return False  # `six` was 六時 once, and is not always
    ours, theirs = (
        {value for phrase in side if (value := _value(phrase)) not in (None, 1)}
        for side in (sources, targets)
    )
    if ours == theirs:
        return True
    linked = [writer.pairing.anchors[p] for p in sources if p.pos is Pos.NUMBER]
    linked += [writer.pairing.owners[p] for p in targets if p.pos is Pos.NUMBER]
    return (not ours or not theirs) and all(linked)  # 5月 is May, and 二人 is two


def _value(phrase: Phrase) -> object:
    return numeral_value(phrase.lemma) if phrase.pos is Pos.NUMBER or re.match(r"\d", phrase.lemma) else None
