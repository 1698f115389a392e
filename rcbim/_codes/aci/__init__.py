"""ACI 318, of which the concrete codes of Colombia, Argentina and Guatemala are versions.

Clauses are written with the numbers of 2008, in MPa. A `Version` holds what a code changes.
"""
