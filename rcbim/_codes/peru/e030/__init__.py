"""E.030, seismic design. Clause numbers are written 2018 / 2026."""
