"""From elements to a building: roles, levels, members, floors and how they connect."""
