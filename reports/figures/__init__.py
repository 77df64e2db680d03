"""Figures of a family, from its own declaration."""
