"""Cross-section mechanics that every code shares."""
