"""Parses English text with a spaCy pipeline, to give the built-in parser its training data and its reference.

    python -m english_training.treebank en_core_web_md pairs.tsv speeches.txt --into FOLDER

A file is tab-separated with a column named `en`, or has one sentence to a line.
"""

import argparse
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from spacy.tokens import Doc

from ebmt.analysis.english.parser import split
from ebmt.analysis.english.parser.features import is_code
from ebmt.analysis.english.parser.lexicon import look_up
from ebmt.analysis.english.spacy_english import load_pipeline
from ebmt.text.normalisation import normalise
from ebmt.text.protection import mask_token

_ROLE = re.compile(r"(?::[\w-]+)+:(?=`)")  # of reStructuredText
_OBJECT_STARTS = frozenset({"DT", "PRP$", "WRB", "WP"})
_BEFORE_VERBS = frozenset({",", "to", "not", "and", "or", "will", "can", "must", "should", "may"})


@dataclass
class Parse:
    """A dependency tree. The root is its own head."""

    words: list[str]
    tags: list[str]
    heads: list[int]
    relations: list[str]

    def without(self, index: int) -> "Parse":
        """The tree without a word other than its root. The word's head inherits its dependents."""
        kept = [i for i in range(len(self.words)) if i != index]
        heads = [self.heads[index] if self.heads[i] == index else self.heads[i] for i in kept]
        return Parse(
            [self.words[i] for i in kept],
            [self.tags[i] for i in kept],
            [head - (head > index) for head in heads],
            [self.relations[i] for i in kept],
        )

    def insert(self, index: int, word: str, tag: str, head: int, relation: str) -> None:
        """Add a word at `index`, as a dependent of a word that is now at `head`."""
        self.words.insert(index, word)
        self.tags.insert(index, tag)
        self.heads.insert(index, head)
        self.relations.insert(index, relation)
        self.heads = [other + (other >= index) for other in self.heads]

    @property
    def root(self) -> int:
        return self.relations.index("ROOT")

    def dependents(self, index: int, *relations: str) -> list[int]:
        return [
            i
            for i, head in enumerate(self.heads)
            if head == index != i and (not relations or self.relations[i] in relations)
        ]


def read_sentences(path: Path) -> list[str]:
    """The English of a file, normalised as the translator does it."""
    lines = path.read_text(encoding="utf-8").splitlines()
    if lines and "en" in (header := lines[0].split("\t")):
        column = header.index("en")
        lines = [row[column] for line in lines[1:] if len(row := line.split("\t")) > column]
    texts = (normalise(_ROLE.sub("", line)).text for line in lines)
    return [text for text in texts if text.strip()]


def read_parses(path: Path) -> list[Parse]:
    return [Parse(**json.loads(line)) for line in path.read_text(encoding="utf-8").splitlines()]


def plain_parses(sentences: Sequence[list[str]], model: str) -> Iterator[Parse]:
    """The pipeline's analysis of each list of words as one sentence."""
    pipeline = load_pipeline(model)
    documents = (
        Doc(
            pipeline.vocab,
            words=["Tom" if is_code(word) else word for word in words],
            sent_starts=[index == 0 for index in range(len(words))],
        )
        for words in sentences
    )
    parsed = pipeline.pipe(documents, batch_size=128, disable=["lemmatizer", "attribute_ruler"])
    for words, doc in zip(sentences, parsed, strict=True):
        yield Parse(words, [t.tag_ for t in doc], [t.head.i for t in doc], [t.dep_ for t in doc])


def guided_parses(sentences: Sequence[list[str]], model: str) -> list[Parse]:
    """The pipeline's analyses, with help where technical text is unlike the news that it learnt from.

    Code that names the noun before it (`file X`), or that follows a final colon, is hidden and put back afterwards.
    """
    written, sentences = sentences, [_keywords_masked(words) for words in sentences]
    hidden = [_hidden(words) for words in sentences]
    shown = [
        [w for i, w in enumerate(words) if i not in own] for words, own in zip(sentences, hidden, strict=True)
    ]
    parses = _prompted_parses(shown, model)
    misjudged = []
    for number, (words, parse) in enumerate(zip(sentences, parses, strict=True)):
        for index in hidden[number]:
            if words[index] == ":":
                parse.insert(index, ":", ":", parse.root, "punct")
            elif words[index - 1] == ":":
                parse.insert(index, words[index], "NNP", parse.root, "dep")
            elif parse.tags[index - 1].startswith("NN"):
                parse.insert(index, words[index], "NNP", index - 1, "appos")
            else:
                misjudged.append(number)
                break
    for number, parse in zip(
        misjudged, _prompted_parses([sentences[n] for n in misjudged], model), strict=True
    ):
        parses[number] = parse
    return [replace(parse, words=words) for parse, words in zip(parses, written, strict=True)]


def _keywords_masked(words: list[str]) -> list[str]:
    """Mask the ordinary words that are in capitals, which are names: `SELECT`, `FROM`."""
    if not any(word.islower() for word in words):
        return words
    return [mask_token(0) if len(w) > 2 and w.isupper() and look_up(w.lower()).known else w for w in words]


def _hidden(words: list[str]) -> list[int]:
    usual = [look_up(word.lower()).usual for word in words]
    hidden = []
    for index in range(1, len(words)):
        if is_code(words[index]) and usual[index - 1] == "NN" and not is_code(words[index - 1]):
            before = words[index - 2] if index > 1 else ","
            is_verb = "command" in look_up(words[index - 1].lower()).patterns and before in _BEFORE_VERBS
            if not is_verb and words[index + 1 : index + 2] != ["'s"]:
                hidden.append(index)
    if len(words) > 2 and words[-2] == ":" and is_code(words[-1]):
        hidden += [len(words) - 2, len(words) - 1]
    return hidden


def _prompted_parses(sentences: Sequence[list[str]], model: str) -> list[Parse]:
    """Parse a clipped sentence behind the word that it lacks: `(Please) return it`, `(It) returns true`."""
    parses = list(plain_parses(sentences, model))
    prompts = {number: prompt for number, parse in enumerate(parses) if (prompt := _prompt(parse))}
    prompted = [[prompt, sentences[n][0].lower(), *sentences[n][1:]] for n, prompt in prompts.items()]
    for number, parse in zip(prompts, plain_parses(prompted, model), strict=True):
        is_verb = parse.relations[1] == "ROOT" and parse.tags[1] in {"VB", "VBZ"}
        has_bare_clause = any(not parse.dependents(i, "mark", "aux") for i in parse.dependents(1, "ccomp"))
        fits = (is_verb and not has_bare_clause) or parse.relations[1] == "aux" or parse.relations[0] == "det"
        if fits and parse.root:
            parses[number] = parse.without(0)
    return parses


def _prompt(parse: Parse) -> str:
    words = parse.words
    if len(words) < 2 or words[-1] == "?" or is_code(words[0]) or words[0][1:] != words[0][1:].lower():
        return ""
    first, second = (look_up(word.lower()) for word in words[:2])
    if first.usual == "MD" and words[1] == "not":
        return "It"
    if parse.root == 0 and parse.tags[0] in {"VB", "VBZ"}:
        return ""
    is_command = "command" in first.patterns or first.usual in {"VB", "VBP", "VBZ"}
    main_verbs = (parse.root, *parse.dependents(parse.root, "aux", "auxpass"))
    has_main_verb = any(i > 0 and parse.tags[i] in {"VBZ", "VBP", "VBD", "MD"} for i in main_verbs)
    is_sure = second.usual in _OBJECT_STARTS and words[1] != "that"
    if words[1] != "of" and (is_sure or (is_command and not has_main_verb)):
        return "Please" if "VB" in first.lemmas else "It" if "VBZ" in first.lemmas else ""
    return "The" if words[0].islower() and first.usual in {"NN", "JJ"} else ""


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("model", help="the name or folder of a spaCy pipeline")
    arguments.add_argument("files", type=Path, nargs="+")
    arguments.add_argument("--into", type=Path, required=True, help="the folder for NAME.jsonl")
    options = arguments.parse_args()
    for path in options.files:
        sentences = [[word for word, _ in split(text)] for text in read_sentences(path)]
        lines = (json.dumps(asdict(parse)) + "\n" for parse in guided_parses(sentences, options.model))
        (options.into / f"{path.stem}.jsonl").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
