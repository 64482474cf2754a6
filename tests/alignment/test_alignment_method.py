"""The steps of Aramaki's method, on trees that are written out."""

import pytest

from ebmt.alignment.basic_phrases import Side
from ebmt.alignment.candidates import Balance, Candidate, candidates
from ebmt.alignment.consistency import external_consistency, score
from ebmt.alignment.links.dictionary_links import first_round
from ebmt.alignment.links.word_link import WordLink, run_of
from ebmt.alignment.result import Kind
from ebmt.alignment.selection import choose, reject, supported
from ebmt.alignment.unaligned_phrases import align_the_rest
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role, assemble
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.text.language import Language


def side(text: str, language: Language) -> Side:
    """`a>b` is the word a depending on b, and `a+b` is a as part of the compound b."""
    items = [item.replace("+", ">").partition(">") for item in text.split()]
    names = [name for name, _, _ in items]
    tokens = [Token(name, 10 * index, name, "", index, "") for index, name in enumerate(names)]
    phrases = [Phrase(index, PartOfSpeech.NOUN, name, name, [index]) for index, name in enumerate(names)]
    for phrase, item, (_, _, parent) in zip(phrases, text.split(), items, strict=True):
        if parent:
            phrase.parent = phrases[names.index(parent)]
            # The roles differ between the languages, so that only the paper's rules apply.
            role = Role.OBLIQUE if language is Language.JA else Role.OBJECT
            phrase.role = Role.COMPOUND if "+" in item else role
    return Side(assemble(language, tokens, phrases))


class Pair:
    def __init__(self, ja: str, en: str, links: str, strength: float = 0.9) -> None:
        self.sides = self.ja, self.en = side(ja, Language.JA), side(en, Language.EN)
        self.links = []
        for ours, theirs in (link.split("=") for link in links.split()):
            runs = run_of(self.ja, [self.ja.keys.index(ours)]), run_of(self.en, [self.en.keys.index(theirs)])
            self.links.append(WordLink(*runs, strength))

    def candidates(self) -> list[Candidate]:
        return candidates(first_round(self.links), *self.sides)

    def chosen(self) -> list[Candidate]:
        return choose(self.candidates(), *self.sides)

    def names(self, found: list[Candidate]) -> dict[str, Kind]:
        def words(side: Side, phrases: int) -> str:
            return "".join(word.lemma for phrase in side.members(phrases) for word in phrase.words)

        return {f"{words(self.ja, one.ja)}={words(self.en, one.en)}": one.kind for one in found}

    def completed(self) -> dict[str, Kind]:
        adopted = self.chosen()
        align_the_rest(adopted, *self.sides)
        return self.names(adopted)


def test_the_papers_internal_consistency() -> None:
    """Four Japanese and five English content words, eight of them linked. The paper cuts off 1.848."""
    pair = Pair("a+d b+d c+d d", "v+z w+z x+z y+z z", "a=v b=w c=x d=z")
    (candidate,) = pair.candidates()
    assert 1.84 <= candidate.internal_consistency(*pair.sides) < 1.85


def test_the_papers_external_consistency() -> None:
    """NATO has four neighbours on each side, and only 一歩 and "step" correspond."""
    pair = Pair(
        "nato>踏み出す 役割>踏み出す 一歩>踏み出す 踏み出す>述べた 述べた",
        "said take>said step>take nato>step important>step new>nato",
        "nato=nato 一歩=step",
    )
    nato, step = pair.candidates()
    near = pair.ja.near(nato.ja), pair.en.near(nato.en)
    assert [phrases.bit_count() for phrases in near] == [4, 4]
    assert external_consistency(*near, [(step.ja, step.en)]) == 0.25
    assert score(1.84, 0.25) == pytest.approx(0.2 * 1.84 + 0.8 * 0.25)


def test_a_candidate_is_connected_in_both_trees() -> None:
    assert "ab=xy" in (pair := Pair("a+b b", "x>y y", "a=x b=y")).names(pair.candidates())
    assert "ab=xy" not in (pair := Pair("a+b b", "x>z y>z z", "a=x b=y")).names(pair.candidates())


def test_external_consistency_settles_an_ambiguous_link() -> None:
    pair = Pair("a>b b>c c>d d>e e", "v>w w>x x>y y>z z", "a=z e=v b=w c=x d=y a=v e=z")
    assert pair.names(pair.chosen()).keys() == {"a=v", "b=w", "c=x", "d=y", "e=z"}


@pytest.mark.parametrize(
    ("ja", "en", "balance"),
    [
        ("a", "x", Balance.FULL),
        ("b+a a", "x", Balance.JAPANESE_EXCESS),
        ("a", "y+x x", Balance.ENGLISH_EXCESS),
        ("b+a a", "y+x x", Balance.UNSTABLE),
    ],
)
def test_the_four_kinds(ja: str, en: str, balance: Balance) -> None:
    pair = Pair(ja, en, "a=x")
    assert [one.balance(*pair.sides) for one in pair.chosen()] == [balance]


def test_a_correspondence_without_support_is_rejected() -> None:
    weak, strong = (Pair("a>b b", "x>y y", "a=x", strength) for strength in (0.5, 0.9))
    assert not reject(weak.chosen(), *weak.sides)
    assert not supported(reject(strong.chosen(), *strong.sides), *strong.sides)


def test_a_pair_of_one_phrase_survives_rejection() -> None:
    pair = Pair("a", "x", "a=x", strength=0.5)
    assert supported(reject(pair.chosen(), *pair.sides), *pair.sides)


@pytest.mark.parametrize(
    ("ja", "en", "links", "new"),
    [
        pytest.param("a>b b>c c", "x>y y>z z", "a=x c=z", "b=y", id="new-a"),
        pytest.param("a>c b>c c", "x>z y>z z", "a=x c=z", "b=y", id="new-b"),
        pytest.param("a>b b", "x>y y", "a=x", "b=y", id="new-c"),
    ],
)
def test_new_correspondences(ja: str, en: str, links: str, new: str) -> None:
    assert Pair(ja, en, links).completed()[new] is Kind.NEW


def test_new_b_needs_the_siblings_aligned() -> None:
    assert Pair("a>c b>c c", "x>z y>z z", "c=z").completed().keys() == {"c=z"}


@pytest.mark.parametrize(
    ("ja", "en", "links", "extended"),
    [
        pytest.param("a>b b>c c", "w+x x>z z", "a=x c=z", "ab=wx", id="extended-a"),
        pytest.param("a>b b", "x+y y", "b=y", "ab=xy", id="extended-b"),
        pytest.param("a>b b", "x+y y", "a=x", "ab=xy", id="extended-c"),
        pytest.param("a+b b", "x>y y", "b=y", "ab=xy", id="condition 1 for English"),
        pytest.param("a>c b+c c", "x+y y", "c=y", "abc=xy", id="condition 2"),
        pytest.param("d+a a>b b>c c", "w+x x>z y+z z", "a=x c=z", "bc=yz", id="condition 1 before 2"),
        pytest.param("a>b b>c c", "v+x w+x x>z y+z z", "a=x c=z", "ab=vwx", id="the less consistent first"),
    ],
)
def test_extended_correspondences(ja: str, en: str, links: str, extended: str) -> None:
    assert Pair(ja, en, links).completed()[extended] is Kind.EXTENDED


@pytest.mark.parametrize(("ja", "en"), [("a>b b", "y"), ("a>b c+b b", "y")])
def test_no_extension_without_a_spare_word_on_the_other_side(ja: str, en: str) -> None:
    assert list(Pair(ja, en, "b=y").completed().values()) == [Kind.DICTIONARY]
