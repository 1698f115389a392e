"""Chosen steel into bar shapes and sets."""
