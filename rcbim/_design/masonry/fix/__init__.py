"""The cheapest changes to the walls that make a building pass the wall density."""
