"""The calculation report: one neutral document, rendered as HTML and as PDF."""
