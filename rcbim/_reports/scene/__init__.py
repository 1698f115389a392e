"""The structure in 3D: the view inside the report, and the GLB file."""
