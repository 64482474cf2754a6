"""The transfer rules, which propose edges for whatever the examples do not cover.

Their knowledge is in tables, which docs/rules.md lists with the language of their conditions.
"""
