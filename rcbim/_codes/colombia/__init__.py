"""Colombia: NSR-10 as amended, and NSR-98 for buildings that were designed to it."""
