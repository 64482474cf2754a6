"""How the words of an example are inflected, so that a word put in their place is inflected the same."""

from collections.abc import Sequence

from ebmt.analysis.english.phrases import PRONOUN_LEMMAS
from ebmt.analysis.japanese.heads import potential_base
from ebmt.analysis.japanese.tails import unvoiced
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.target import Ending, WordClass
from ebmt.text.language import Language
from ebmt.text.tables import read_table

AGREEMENT = {
    row["subject"]: row["agreement"] for row in read_table("ebmt.analysis.english", "english_pronouns")
}
_CONJUGATIONS = (
    ("五段", WordClass.GODAN),
    ("上一段", WordClass.ICHIDAN),
    ("下一段", WordClass.ICHIDAN),
    ("助動詞-レル", WordClass.ICHIDAN),
    ("サ行変格", WordClass.SURU),
    ("カ行変格", WordClass.KURU),
    ("形容詞", WordClass.ADJECTIVE),
)
_JAPANESE_FORMS = {
    "未然形": "negative",
    "連用形": "stem",
    "終止形": "plain",
    "連体形": "plain",
    "仮定形": "conditional",
    "命令形": "imperative",
    "意志推量形": "volitional",
    "語幹": "root",
}
_ENGLISH_FORMS = {
    "VB": "base",
    "VBP": "present",
    "VBZ": "present",
    "VBD": "past",
    "VBG": "ing",
    "VBN": "participle",
}
_BEFORE_EUPHONY = ("て", "た", "ちゃ", "とく", "とい", "とき")


def surface(tokens: Sequence[Token], index: int) -> str:
    """A token's text, without the capital that only marks the start of a sentence."""
    token = tokens[index]
    text = token.text
    if not text[0].isupper() or text == "I" or token.tag.startswith("NNP"):
        return text
    opens = index == 0 or tokens[index - 1].text in '".?!'
    keeps_capital = token.lemma[0].isupper() or (len(text) > 1 and not text[1:].islower())
    return text.lower() if opens and not keeps_capital else text


def conjugation_class(token: Token) -> WordClass:
    """How a Japanese token conjugates, or `OTHER` if generation has no table for it."""
    if token.conjugation == "サ行変格" and not token.lemma.endswith("する"):  # 信ずる
        return WordClass.OTHER
    return next(
        (found for name, found in _CONJUGATIONS if token.conjugation.startswith(name)), WordClass.OTHER
    )


def japanese_head(tree: Tree, phrase: Phrase) -> tuple[str, WordClass]:
    """The dictionary form of the inflecting token, and how it conjugates."""
    token = tree.tokens[phrase.main]
    if phrase.key == "有る":
        return "ある", WordClass.GODAN
    if len(phrase.content) > 1 and token.normal in ("出来る", "下さる", "為さる", "致す"):
        return "する", WordClass.SURU
    if base := potential_base(token):
        return base, WordClass.GODAN
    return (phrase.lemma if token.text == "行っ" else token.lemma), conjugation_class(token)


def japanese_form(tree: Tree, phrase: Phrase) -> tuple[str, int] | None:
    """The inflected form of a predicate's head, and the index of the last token that the form accounts for.

    None for a form that generation cannot make, such as the honorific お待ちください.
    """
    index, token = phrase.main, tree.tokens[phrase.main]
    if not token.conjugation or phrase.pos is Pos.COPULA:
        return "", (index if phrase.content else index - 1)
    if phrase.key == "有る" and token.tag.startswith("形容詞"):  # ない
        return "negative", index - 1
    light = len(phrase.content) > 1 and token.normal
    if light in ("下さる", "為さる", "致す") or (
        tree.tokens[phrase.content[0]].normal == "御" and phrase.key[0] != "お"
    ):
        return None
    prefix = "potential-" if light == "出来る" or potential_base(token) else ""
    if index + 1 in phrase.grammar and tree.tokens[index + 1].lemma == "られる":
        index, prefix = index + 1, "potential-"
    form = token_form(tree, index)
    return (prefix + form, index) if form else None


def token_form(tree: Tree, index: int) -> str:
    """The name of a Japanese token's inflected form, such as `stem`. Empty if generation cannot make it."""
    token = tree.tokens[index]
    if token.form in ("未然形-セ", "仮定形-融合", "連体形-撥音便", "終止形-撥音便") and token.tag != "助動詞":
        return ""  # せず, すりゃ, するん: the conjugation table does not make these
    form = _JAPANESE_FORMS.get(token.form.partition("-")[0], "")
    following = tree.tokens[index + 1] if index + 1 < len(tree.tokens) else None
    if (
        form == "stem"
        and following
        and following.tag.startswith("助")
        and following.lemma not in ("たい", "たがる")
    ):
        takes_euphony = token.text.endswith("っ") or not token.conjugation.endswith(
            ("形容詞", "ナイ", "タイ")
        )
        if takes_euphony and unvoiced(following).startswith(_BEFORE_EUPHONY):
            return "euphonic"
    return form


def first_verb(tree: Tree, clause: Phrase) -> int | None:
    """The index of the English verb or auxiliary that carries the clause's tense."""
    candidates = sorted(clause.grammar + ([clause.main] if clause.pos is Pos.VERB else []))
    return next((index for index in candidates if tree.tokens[index].tag.startswith(("VB", "MD"))), None)


def english_form(token: Token) -> str:
    """The name of an English verb's form, such as `past`. A contraction, `'m` or `'s`, is `short`."""
    form = _ENGLISH_FORMS.get(token.tag, "")
    return "short" if form == "present" and token.text.startswith("'") else form


def agreement(tree: Tree, phrase: Phrase) -> str:
    """What an English verb agrees with if this phrase is its subject: first, third or plural. Empty for Japanese."""
    if tree.language is Language.JA:
        return ""
    if phrase.features.plural or phrase.child(Role.CONJUNCT) or phrase.lemma in ("these", "those", "both"):
        return "plural"
    return AGREEMENT.get(PRONOUN_LEMMAS.get(phrase.lemma, ""), "third")


def ending(tree: Tree, clause: Phrase) -> Ending:
    """How a clause of an example is tied to its parent."""
    if clause.role is Role.ROOT:
        return Ending()
    words = [index for index in clause.marker if tree.tokens[index].text.isalpha()]
    before = " ".join(surface(tree.tokens, index) for index in words if index < clause.main)
    if tree.language is Language.JA:
        after = " ".join(unvoiced(tree.tokens[index]) for index in words if index > clause.main)
        last = max(clause.content + clause.grammar, default=clause.main)
        form = token_form(tree, last) or "stem"
        if form == "plain" and (
            clause.role is Role.MODIFIER or after.startswith(("の", "こと", "とき", "時"))
        ):
            form = "attributive"
        return Ending("", "te" if after.startswith("て") else form, after)
    verb = first_verb(tree, clause)
    form = "bare" if verb is None else english_form(tree.tokens[verb])
    if form not in ("bare", "base", "ing", "participle"):
        form = "finite" if clause.child(Role.SUBJECT) or "there" in clause.lemma else "gapped"
    return Ending(
        before, form, " ".join(surface(tree.tokens, index) for index in words if index > clause.main)
    )
