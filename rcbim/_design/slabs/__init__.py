"""Floors: solid, flat and ribbed slabs, and their work as diaphragms."""
