"""E.070 Albañilería: confined masonry. Clause numbers are those of 2006, by article."""
