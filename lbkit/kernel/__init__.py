"""The checker of proofs for all sizes. A proof is data, and only `check` makes a theorem of it.

Nothing here searches, and nothing is imported but z3, the standard library and `errors`.
"""
