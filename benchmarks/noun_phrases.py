"""Measure the "A の B" rules on phrases with human translations, and order their table by X·P/Q.

    python benchmarks/noun_phrases.py FILE [--hold-out N] [--dry-run]

FILE is tab-separated, with the columns `ja` and `en`. For a rule that gives form C, X is the share of the
phrases that have form C, P the share of those that the rule takes, and Q the share of the others that it
takes. The best rule goes first, and the rest are measured again on the phrases that it leaves.
"""

import argparse
import csv
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ebmt.analysis.analyser import build_tree
from ebmt.analysis.japanese import ginza
from ebmt.rules import noun_phrases
from ebmt.rules.noun_phrases.constructions import construction
from ebmt.rules.noun_phrases.nouns import Labels, labels_of_pair
from ebmt.rules.noun_phrases.table import RULES, Form, Rule
from ebmt.rules.noun_phrases.to_english import is_a_no_b
from ebmt.text.language import Language
from ebmt.text.tables import read_table

TABLE = Path(noun_phrases.__file__).parent / "data" / "rules.tsv"
JOINED = "joined"  # a compound, an adjective and a single word look alike
# Each rule starts with these phrases to its name, so that one which took two or three is not trusted blindly.
PRIOR_RIGHT, PRIOR_WRONG = 1.5, 1.0
NARROW_SHARE = 0.006
ANYTHING = frozenset({"any"})


class Sample(NamedTuple):
    a: Labels
    b: Labels
    form: str


class Measured(NamedTuple):
    rule: Rule
    right: int
    wrong: int
    of_form: int
    phrases: int

    @property
    def x(self) -> float:
        return (self.of_form + PRIOR_RIGHT) / (self.phrases + PRIOR_RIGHT + PRIOR_WRONG)

    @property
    def p(self) -> float:
        return (self.right + PRIOR_RIGHT) / (self.of_form + PRIOR_RIGHT)

    @property
    def q(self) -> float:
        return (self.wrong + PRIOR_WRONG) / (self.phrases - self.of_form + PRIOR_WRONG)

    @property
    def precision(self) -> float:
        return (self.right + PRIOR_RIGHT) / (self.right + self.wrong + PRIOR_RIGHT + PRIOR_WRONG)


def english_form(phrase: str) -> str:
    if re.search(r"^(my|your|his|her|our|their)\b|['’]s\b|s['’] ", phrase, re.IGNORECASE):
        return Form.POSSESSIVE
    found = re.search(r" (of|in|for|on|at|from|to|about|by|with) ", phrase)
    return found[1] if found else JOINED


def form_given(rule: Rule) -> str:
    return JOINED if rule.form in (Form.COMPOUND, Form.ADJECTIVE) else rule.form


def read_samples(rows: Sequence[dict[str, str]]) -> list[Sample]:
    """The phrases that the table decides: not quantities, constructions or what the parser misreads."""
    samples = []
    for row, tokens in zip(rows, ginza.parse([row["ja"] for row in rows]), strict=True):
        tree = build_tree((tuple(tokens),), Language.JA)
        for owner in list(filter(is_a_no_b, tree.root.children))[:1]:
            a, b = labels_of_pair(tree, owner, tree.root)
            if "quantifier" not in a and not construction(a, b):
                samples.append(Sample(a, b, english_form(row["en"])))
    return samples


def ordered(samples: Sequence[Sample]) -> list[Measured]:
    """A rule too narrow to measure goes before any broader one that would give its example another form."""
    taken = {rule: {n for n, s in enumerate(samples) if rule.fits(s.a, s.b)} for rule in RULES}
    narrow = [rule for rule in RULES if len(taken[rule]) < len(samples) * NARROW_SHARE]
    examples = {rule: read_samples([{"ja": rule.example, "en": ""}]) for rule in narrow}
    waits_for = {
        rule: {
            other
            for other in narrow
            if other.form is not rule.form
            and len(taken[other]) < len(taken[rule])
            and any(rule.fits(s.a, s.b) for s in examples[other])
        }
        for rule in RULES
    }
    of_form = {rule: {n for n, s in enumerate(samples) if s.form == form_given(rule)} for rule in RULES}
    left, result = set(range(len(samples))), []

    def measure(rule: Rule) -> Measured:
        own, wanted = taken[rule] & left, of_form[rule] & left
        return Measured(rule, len(own & wanted), len(own - wanted), len(wanted), len(left))

    def merit(found: Measured) -> tuple[bool, float, str]:
        is_last = found.rule.a.holds(ANYTHING) and found.rule.b.holds(ANYTHING)
        return (
            not is_last and waits_for[found.rule].isdisjoint(taken),
            found.x * found.p / found.q,
            found.rule.name,
        )

    while taken:
        result.append(max(map(measure, taken), key=merit))
        left -= taken.pop(result[-1].rule)
    return result


def agreement(order: Sequence[Measured], samples: Sequence[Sample]) -> str:
    chosen = (next(found.rule for found in order if found.rule.fits(s.a, s.b)) for s in samples)
    right = sum(form_given(rule) == sample.form for rule, sample in zip(chosen, samples, strict=True))
    return f"{right} of {len(samples)} ({right / max(len(samples), 1):.1%})"


def rewrite_table(order: Sequence[Measured]) -> None:
    rows = {row["name"]: row for row in read_table(noun_phrases.__name__, "rules")}
    lines = [line for line in TABLE.read_text(encoding="utf-8").splitlines() if line.startswith("# ")]
    lines.append("\t".join(rows[order[0].rule.name]))
    for found in order:
        figures = {"X": found.x, "P": found.p, "Q": found.q, "precision": found.precision}
        row = rows[found.rule.name] | {name: f"{value:.3f}" for name, value in figures.items()}
        lines.append("\t".join(row.values()))
    TABLE.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path)
    parser.add_argument("--hold-out", type=int, default=0, help="keep the last N phrases for testing")
    parser.add_argument("--dry-run", action="store_true", help="leave the table as it is")
    args = parser.parse_args()
    with args.file.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    split = max(len(rows) - args.hold_out, 0)
    samples = read_samples(rows[:split])
    if not samples:
        parser.error("no phrases are left to measure the rules on")
    order = ordered(samples)
    for found in order:
        merit = found.x * found.p / found.q
        print(
            f"{merit:7.2f} {found.right:4} right {found.wrong:4} wrong  {found.rule.name} → {found.rule.form}"
        )
    print("same form:", agreement(order, samples))
    if args.hold_out:
        print("held out:", agreement(order, read_samples(rows[split:])))
    if not args.dry_run:
        rewrite_table(order)


if __name__ == "__main__":
    main()
