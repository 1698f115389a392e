"""Thin plates of any outline, for slabs and rafts. Deflection and load point down."""
