"""Stairs and ramps."""
