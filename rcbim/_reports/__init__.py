"""Results as terminal text and JSON. Calculates nothing."""
