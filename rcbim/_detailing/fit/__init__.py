"""All the bars of a building together: where they meet, and what covers them."""
