from ebmt.analysis.analyser import Analyser, build_tree
from ebmt.text.language import guess_language
from ebmt.text.normalisation import normalise


def tree_of(text, english_model=None):
    language = guess_language(text)
    return build_tree(Analyser(english_model).parse([normalise(text)], language)[0], language)
