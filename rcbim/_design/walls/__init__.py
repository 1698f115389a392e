"""Concrete walls and cores."""
