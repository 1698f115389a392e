"""What a design takes to build, and what that costs: take-off, cutting plan and budget."""
