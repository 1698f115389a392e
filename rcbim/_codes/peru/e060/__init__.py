"""E.060 reinforced concrete (2009): beams, columns and their joints."""
