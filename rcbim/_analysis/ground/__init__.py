"""Foundations on an elastic bed that takes no tension. Settlement and force point down."""
