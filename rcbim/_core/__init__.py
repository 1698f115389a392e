"""Plain records that pass between the stages, and the units they are in."""
