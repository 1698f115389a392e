"""Solid slabs made of rectangular panels on beams or walls."""
