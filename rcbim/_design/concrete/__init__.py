"""Design of concrete beams, columns and joints, under any code."""
