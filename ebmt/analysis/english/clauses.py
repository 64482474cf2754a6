"""The features of an English clause, read from its auxiliaries and its word order."""

from collections.abc import Sequence
from dataclasses import replace

from ebmt.analysis.clause_features import Aspect, ClauseFeatures, Modality, SentenceType, Tense
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word, membership
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_ROWS = read_table(__package__, "english_auxiliaries")
_AUXILIARIES = {row["words"]: row["features"] for row in _ROWS if row["kind"] == "auxiliary"}
_MATRICES = {row["words"]: row["features"] for row in _ROWS if row["kind"] == "matrix"}
_CONTRACTIONS = {"ca": "can", "wo": "will", "sha": "shall", "'ll": "will", "n't": "not"}


def words_of_class(name: str) -> frozenset[str]:
    """The words that english_words.tsv lists in this class."""
    return frozenset(row["word"] for row in read_table(__package__, "english_words") if row["class"] == name)


NEGATIVE_WORDS = words_of_class("negative")
_UNIVERSALS, _INVOLUNTARY = words_of_class("universal"), words_of_class("involuntary")
_PARTIES = ("person.n.01", "organization.n.01")


def _full_form(token: Token) -> str:
    word = token.text.lower()
    if word == "'d":
        return "would" if token.tag == "MD" else "had"
    return _CONTRACTIONS.get(word, word)


def _matrix_features(tokens: Sequence[Token], index: int, grammar: Sequence[int]) -> str | None:
    word, lemma = tokens[index].text.lower(), tokens[index].lemma
    before = [_full_form(tokens[i]) for i in grammar if i < index]
    if word == "used" and any(tokens[i].lemma == "be" for i in grammar if i < index):
        return None  # is used to cut
    names = [f"would {lemma}"] if "would" in before else []
    return next((_MATRICES[name] for name in (*names, word, lemma) if name in _MATRICES), None)


def governs_as_auxiliary(tokens: Sequence[Token], index: int, grammar: Sequence[int]) -> bool:
    """Whether this verb, before an infinitive, only adds a modality: want to, have to."""
    return _matrix_features(tokens, index, grammar) is not None


def clause_features(tokens: Sequence[Token], clause: Phrase, children: Sequence[Phrase]) -> ClauseFeatures:
    """The tense, aspect, modality, voice, polarity and sentence type of the clause that a predicate heads."""
    verbs = sorted({*clause.grammar, *([clause.main] if clause.pos is not Pos.ADJECTIVE else [])})
    roles = {child.role for child in children}
    features = _auxiliary_features(tokens, verbs, clause, Role.SUBJECT in roles)
    is_terse = clause.role is Role.ROOT and Role.SUBJECT in roles and Role.OBJECT not in roles
    if is_terse and [tokens[i].tag for i in verbs if tokens[i].lemma != "not"] == ["VBN"]:
        features = features.with_values("passive past")  # file not found
    words = (child.lemma for child in children if child.role is not Role.DISCOURSE)
    if any(word in NEGATIVE_WORDS or word == "no longer" for word in words):
        features = replace(features, negated=True)
    if clause.role is Role.ROOT or any(tokens[i].text == '"' for i in clause.marker):
        features = _with_sentence_type(tokens, verbs, clause, children, features)
    features = _with_modal_sense(tokens, verbs, clause, children, features)
    modalities = features.modalities
    if features.aspect is Aspect.PERFECT and any(
        tokens[i].lemma == "must" for i in verbs
    ):  # must have written
        return replace(features, modalities=(Modality.CERTAINLY,), tense=Tense.PAST, aspect=Aspect.SIMPLE)
    if features.aspect is Aspect.PERFECT and Modality.SHOULD in modalities:  # should have written
        return replace(features, tense=Tense.PAST, aspect=Aspect.SIMPLE)
    if features.negated and Modality.MUST in modalities:
        prohibits = any(tokens[i].lemma == "must" for i in verbs)  # must not, or do not have to
        meaning = Modality.MUST_NOT if prohibits else Modality.NEED_NOT
        return replace(features, negated=False, modalities=(meaning,))
    return features


def _with_modal_sense(
    tokens: Sequence[Token],
    verbs: list[int],
    clause: Phrase,
    children: Sequence[Phrase],
    features: ClauseFeatures,
) -> ClauseFeatures:
    """`may` permits and `shall` obliges where they are said to the reader, or of a party: `the seller may cancel`."""
    words = {_full_form(tokens[i]) for i in verbs}
    subject = next((child for child in children if child.role is Role.SUBJECT), None)
    if subject is None or words.isdisjoint(("may", "shall")) or features.aspect is not Aspect.SIMPLE:
        return features
    if features.sentence_type is not SentenceType.STATEMENT:
        return features
    if "shall" in words:
        return features if subject.pos is Pos.PRONOUN else features.with_values("present shall")
    is_party = subject.pos is Pos.NOUN and any(
        membership(Word(Language.EN, subject.lemma, Pos.NOUN), synset) >= 0.4 for synset in _PARTIES
    )
    is_chosen = clause.pos is Pos.VERB and clause.lemma not in _INVOLUNTARY and len(features.modalities) == 1
    if not is_chosen or not (subject.lemma == "you" or (is_party and features.voice == "active")):
        return features
    return replace(
        features, negated=False, modalities=(Modality.MUST_NOT if features.negated else Modality.MAY,)
    )


def _follows_not(tokens: Sequence[Token], phrase: Phrase) -> bool:
    """Whether the phrase is a word such as `all` or `always` straight after `not`, which then denies only a part."""
    return phrase.lemma in _UNIVERSALS and phrase.main > 0 and _full_form(tokens[phrase.main - 1]) == "not"


def _auxiliary_features(
    tokens: Sequence[Token], verbs: list[int], clause: Phrase, has_subject: bool
) -> ClauseFeatures:
    names: list[str] = []
    modalities: list[str] = []
    chain = [i for i in verbs if tokens[i].tag.startswith(("VB", "MD"))]
    for index in verbs:
        token = tokens[index]
        matrix = _matrix_features(tokens, index, verbs) if index != clause.main else None
        if matrix and index + 1 in verbs and tokens[index + 1].text.lower() == "to":
            names = [name for name in names if name not in ("would", "progressive", "perfect")]
            modalities.insert(0, matrix)
        elif (word := _full_form(token)) in _AUXILIARIES and (index != clause.main or token.tag == "MD"):
            names.append(_AUXILIARIES[word])
        elif index in chain[:-1]:
            following = tokens[chain[chain.index(index) + 1]]
            if token.lemma == "have" and following.tag in ("VBN", "VBD"):
                names.append("perfect")
            elif token.lemma == "be" and following.tag == "VBG":
                names.append("perfect-progressive" if "perfect" in names else "progressive")
            elif token.lemma in ("be", "get") and following.tag in ("VBN", "VBD"):
                names.append("passive")
    words = {tokens[i].text.lower() for i in verbs}
    if chain and tokens[chain[0]].tag == "VBD" and not words & {"better", "used"}:
        names.append("past")
    is_caused = (
        clause.role is Role.COMPLEMENT and clause.parent and clause.parent.lemma == "have"
    )  # had it cut
    is_participle = chain == [clause.main] and tokens[clause.main].tag == "VBN"
    if is_participle and (clause.role is not Role.ROOT or not has_subject) and not is_caused:
        names += ["passive", "past"]  # a letter written in ink
    if "perfect" in names and words & {"ever", "never"}:
        names.append("experience")
    return clause.features.with_values(" ".join(modalities + names))


def negate_by_dependents(tokens: Sequence[Token], phrases: Sequence[Phrase]) -> None:
    """Mark as negated each clause whose negative word lies deeper: `no money`, `neither A nor B`, `not all cats`.

    So is an adjective with `less`, for which Japanese has only a negative: ほど高くない.
    """
    for phrase in phrases:
        clause, is_partial = phrase.parent, _follows_not(tokens, phrase)
        if phrase.lemma == "less" and clause and clause.pos is Pos.ADJECTIVE:
            clause.features = clause.features.with_values("negated")
        is_determiner = phrase.pos is Pos.DETERMINER and phrase.lemma in NEGATIVE_WORDS
        if is_determiner or is_partial or phrase.link.startswith("neither "):
            while clause and not clause.is_predicate:
                clause = clause.parent
            if clause:
                features = replace(clause.features, negated=True)
                clause.features = features.with_values("necessarily") if is_partial else features


def _with_sentence_type(
    tokens: Sequence[Token],
    verbs: list[int],
    clause: Phrase,
    children: Sequence[Phrase],
    features: ClauseFeatures,
) -> ClauseFeatures:
    words = [_full_form(tokens[i]) for i in verbs]
    subject = next((child for child in children if child.role is Role.SUBJECT), None)
    inverted = subject is not None and bool(verbs) and verbs[0] < subject.main and verbs[0] != clause.main
    inverted = inverted and words[0] != "not"  # Not all birds fly.
    inverted = inverted and not any(
        child.role is Role.ADVERBIAL and not child.asks and child.main < verbs[0] for child in children
    )
    if "let" in words and clause.lemma != "let":
        return features.with_values("proposal")
    if inverted or any(tokens[i].text == "?" for i in clause.marker):
        asks = any(child.asks for child in children)
        return _question(words, subject.lemma if subject and not asks else "", features)
    is_bare = bool(verbs) and all(tokens[i].tag not in ("MD", "VBD", "VBZ", "VBG", "VBN") for i in verbs)
    is_bare = is_bare and tokens[verbs[0]].tag != "JJ"  # Unable to save.
    if subject is None and is_bare and "there" not in clause.lemma and not clause.link:
        return features.with_values("request" if "please" in words else "command")
    return features


def _question(words: list[str], subject: str, features: ClauseFeatures) -> ClauseFeatures:
    modal = words[0] if words else ""
    plain = replace(features, tense=Tense.PRESENT, modalities=())
    if subject == "you" and (
        "please" in words or (modal in ("could", "would", "will") and "want" not in features.modalities)
    ):
        return replace(plain, sentence_type=SentenceType.REQUEST, negated=False)
    if modal == "shall":
        return replace(plain, sentence_type=SentenceType.PROPOSAL)
    if modal == "may" or (modal in ("can", "could") and subject == "I"):
        features = replace(plain, modalities=(Modality.MAY,))
    return replace(features, sentence_type=SentenceType.QUESTION)
