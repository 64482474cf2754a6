"""What the searches into one language share, until the store or the weights change."""

from ebmt.decoding.plans import Plans
from ebmt.decoding.tree.inflections import Inflections
from ebmt.lm.fluency import Fluency
from ebmt.lm.kneser_ney import LanguageModel
from ebmt.model.weights import Weights
from ebmt.text.language import Language

_LARGEST = 300_000  # words and inflections


class Context:
    """The weights, and the tables that are keyed by word id. Each table fills as it is used."""

    def __init__(self, model: LanguageModel, weights: Weights, language: Language) -> None:
        self.model, self.weights, self.language = model, weights, language
        self.fluency = Fluency(model, weights)
        self.vocabulary = self.fluency.vocabulary
        self.plans = Plans(self.fluency)
        self.inflections = Inflections(self.vocabulary, language)

    def is_full(self) -> bool:
        """Whether it is time for a new one. Ids cannot be forgotten one by one."""
        return len(self.vocabulary.texts) + self.inflections.size() > _LARGEST
