"""Extracts the templates of an aligned pair: its source patterns in both directions, with targets and keywords.

They are the syntactic examples and translation examples of Takeda §2, which the paper has entered by hand.
"""

from collections.abc import Iterator

from ebmt.alignment.ibm_model_1 import WordTranslations
from ebmt.alignment.result import Alignment
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.extraction.frames import frame_target
from ebmt.extraction.keywords import SEPARATOR, keywords, thesaurus_word
from ebmt.extraction.lexicalised import marker_target, wording_target
from ebmt.extraction.notation import readable
from ebmt.extraction.pairing import Evidence, Pairing
from ebmt.extraction.safety import Safety
from ebmt.extraction.shells import shell_target
from ebmt.extraction.source_patterns import SourcePatterns
from ebmt.extraction.writer import Writer
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import word_class
from ebmt.model.constraints.numbers import numbers_of
from ebmt.model.pattern import Grade, Layer, SourcePattern
from ebmt.model.target import Target
from ebmt.store.records import ExtractedTemplate
from ebmt.text.protection import is_mask_token, mask_token

# Raise this when the same pair would give other templates, so that stores ask to be rebuilt.
DERIVATION_VERSION = 3
_POOREST_ALIGNMENT = 0.15
_MOST_PHRASES = 60
_CONTENT = (Pos.NOUN, Pos.NAME, Pos.VERB, Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN)
_WITHOUT_WORDS = (Grade.MARKER, Grade.SHELL, Grade.FEATURES, Grade.HEAD_SLOTTED)


def extract_templates(
    ja: Tree, en: Tree, alignment: Alignment, translations: WordTranslations
) -> Iterator[ExtractedTemplate]:
    """The templates that a pair teaches. A poorly aligned or very long pair gives none, and still serves whole."""
    if alignment.quality < _POOREST_ALIGNMENT or max(len(ja.phrases), len(en.phrases)) > _MOST_PHRASES:
        return
    for source, target in ((ja, en), (en, ja)):
        writer = Writer(Pairing(source, target, alignment, translations))
        safety = Safety(writer.pairing)
        for pattern in SourcePatterns(source).all():
            if extracted := _extracted(writer, safety, pattern, alignment.quality):
                yield extracted


def _target(writer: Writer, pattern: SourcePattern) -> tuple[Target, list[int]] | None:
    if pattern.layer is Layer.CORE:
        return frame_target(writer, pattern)
    if pattern.grade is Grade.MARKER:
        return marker_target(writer, pattern)
    if pattern.grade in (Grade.SHELL, Grade.FEATURES):
        return shell_target(writer, pattern)
    return wording_target(writer, pattern)


def _extracted(
    writer: Writer, safety: Safety, pattern: SourcePattern, quality: float
) -> ExtractedTemplate | None:
    found = _target(writer, pattern)
    if found is None:
        return None
    target, words = found
    source = writer.pairing.source
    worded = [*pattern.worded] if pattern.grade in _WITHOUT_WORDS else [pattern.phrase, *pattern.worded]
    evidence = writer.pairing.evidence(worded, words)
    if _teaches_nothing(writer, pattern, evidence):
        return None
    target = target._replace(drops=str(evidence.dropped or ""))
    text = _with_numbered_mask_tokens(writer, pattern, str(target), words)
    if text is None or not _keeps_numbers(writer, worded, words) or not safety.allows(pattern, worded, words):
        return None
    keyword, *context = (word for word, _ in keywords(pattern))
    return ExtractedTemplate(
        pattern.key,
        source.language,
        pattern.grade,
        readable(source, pattern),
        text,
        keyword,
        word_class(thesaurus_word(source.language, keyword)) if keyword else 0,
        SEPARATOR.join(context),
        evidence.forward,
        evidence.backward,
        evidence.added,
        quality,
    )


def _teaches_nothing(writer: Writer, pattern: SourcePattern, evidence: Evidence) -> bool:
    """Whether a template would be wrong or useless outside its example.

    It may reword a noun or a verb, but not drop it.
    """
    if (
        pattern.phrase.key == "自分" and pattern.grade is not Grade.MARKER
    ):  # his, my or her, as the subject is
        return True
    pairing = writer.pairing
    if (
        pattern.layer is not Layer.WHOLE
        and pattern.phrase.is_nominal
        and pattern.phrase in pairing.holds_marker
    ):
        return True
    subject = next(
        (
            phrase
            for phrase in pattern.worded
            if phrase.role is Role.SUBJECT and phrase.parent is pattern.phrase
        ),
        None,
    )
    if subject and pattern.layer is Layer.CORE and (pattern.slots or subject.pos is Pos.PRONOUN):
        image = pairing.constituents[subject]
        if image and image.top.role is Role.SUBJECT:  # a subject that stays one adds nothing to the frame
            return True
        if (
            image and image.top.role is Role.OBLIQUE and not pattern.slots
        ):  # 私に is of `asked me`, not `I am hungry`
            return True
    lost = [
        phrase
        for phrase in (pattern.phrase, *pattern.worded)
        if phrase.pos in _CONTENT and not pairing.anchors[phrase] and phrase not in pairing.said_in_grammar
    ]
    return pattern.grade not in _WITHOUT_WORDS and len(lost) > evidence.added + (
        pattern.grade is Grade.WORDS and len(pattern.worded) > 1
    )


def _with_numbered_mask_tokens(
    writer: Writer, pattern: SourcePattern, text: str, words: list[int]
) -> str | None:
    """Number the target's mask tokens as the key numbers the source's. None unless both hold the same."""
    kept = [token for index in words if is_mask_token((token := writer.tree.tokens[index]).text)]
    if not kept and not pattern.mask_tokens:
        return text
    originals = {token.text: token.normal.strip('"') for token in writer.pairing.source.tokens}
    wanted = [originals[character] for character in pattern.mask_tokens]
    if sorted(wanted) != sorted(token.normal.strip('"') for token in kept):
        return None
    numbers = {}
    for token in kept:
        number = wanted.index(token.normal.strip('"'))
        numbers[ord(token.text)], wanted[number] = mask_token(number), ""
    return text.translate(numbers)


def _keeps_numbers(writer: Writer, sources: list[Phrase], words: list[int]) -> bool:
    """Whether both sides of a template have the same numbers. Only 1 may come or go, since 一 is often `a`."""
    targets = {writer.pairing.phrase_at[index] for index in words}
    if len(sources) == 1 and sources[0].pos is Pos.NUMBER and len({p.pos is Pos.NUMBER for p in targets}) > 1:
        return False  # `six` was 六時 once, and is not always
    ours, theirs = numbers_of(sources), numbers_of(targets)
    if ours == theirs:
        return True
    linked = [writer.pairing.anchors[p] for p in sources if p.pos is Pos.NUMBER]
    linked += [writer.pairing.owners[p] for p in targets if p.pos is Pos.NUMBER]
    return (not ours or not theirs) and all(linked)  # 5月 is May, and 二人 is two
