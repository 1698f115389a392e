"""Results as terminal text, JSON, pages and plans. Calculates nothing."""
