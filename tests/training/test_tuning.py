from ebmt.text.language import Language
from ebmt.training.minimum_risk import TuningSet, fit
from ebmt.training.n_best import listed


def test_fitting_moves_the_reference_to_the_top(empty):
    reference = "彼は泳ぐことができます。"
    with empty._engine.decoder(Language.JA) as decoder:
        search = decoder.search(*decoder.parse(["He can swim."])[0])
    names = sorted(decoder.weights)
    candidates = listed(search, reference, names)
    weights = fit([TuningSet([candidates])], names, decoder.weights, decoder.weights, pull=0.1)
    scores = candidates.features @ [weights[name] for name in names]
    assert candidates.texts[0] != reference
    assert candidates.texts[scores.argmax()] == reference
    assert weights["negation"] == decoder.weights["negation"]
