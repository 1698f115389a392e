"""Masonry out of its plane, and the posts that brace it."""
