"""Load paths, stiffness, statics, modes and spectra. Knows no country."""
