"""Seismic design of concrete and confined masonry, from an IFC and back into it."""
