"""Footings, foundation beams and rafts."""
