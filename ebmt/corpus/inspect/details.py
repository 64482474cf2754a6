"""All that the store holds about one example."""

from dataclasses import dataclass

from ebmt.store import inspection
from ebmt.store.analyses import analyses_of
from ebmt.store.database import Database
from ebmt.store.examples import named_examples, steps_of
from ebmt.store.records import Example, MadeFrom, PhrasePair, Template
from ebmt.text.language import Language
from ebmt.text.protection import is_mask_token


@dataclass(frozen=True, slots=True)
class ExampleDetails:
    example: Example
    quality: float | None  # of the alignment; None until the import that brought it has finished
    phrases: list[PhrasePair]
    words: list[tuple[str, str]]
    templates: list[Template]
    made_from: list[MadeFrom]


def details_of(database: Database, example_id: int) -> ExampleDetails:
    with database.reading() as connection:
        [example] = named_examples(connection, [example_id])
        quality, links = inspection.alignment_of(connection, example_id)
        ja, en = (
            [
                token.normal if is_mask_token(token.text) else token.text
                for sentence in analyses_of(connection, example_id, language)
                for token in sentence
            ]
            for language in (Language.JA, Language.EN)
        )
        return ExampleDetails(
            example,
            quality,
            inspection.phrase_pairs_of(connection, example_id),
            [(ja[ours], en[theirs]) for ours, theirs in links],
            inspection.templates_of(connection, example_id),
            steps_of(connection, example_id).get(example_id, []),
        )
