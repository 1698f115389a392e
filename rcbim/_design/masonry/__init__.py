"""Confined masonry: wall density, walls, confining columns and ring beams."""
