"""Moves `not` to the word that a translation must negate, where spaCy's conventions put it elsewhere."""


def reattach_negations(words: list[str], heads: list[int], relations: list[str]) -> None:
    for index in range(1, len(words) - 1):
        if words[index] == "not" and words[index - 1] == "," and heads[index] < index:  # water, not oil
            contrast = index + 1
            while index < heads[contrast] != contrast:
                contrast = heads[contrast]
            if heads[contrast] == heads[index] and relations[contrast] in {"appos", "conj"}:
                heads[index] = contrast
    if words[0].lower() == "not" and relations[0] == "neg":  # Not all students passed.
        word = heads[0]
        while relations[word] in {"det", "predet", "amod", "nummod"}:
            word = heads[word]
        if relations[word] in {"nsubj", "nsubjpass"} and heads[word]:
            heads[0] = heads[word]
