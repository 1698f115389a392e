"""Peru's Reglamento Nacional de Edificaciones: E.020, E.030, E.060 and E.070."""
