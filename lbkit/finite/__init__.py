"""Decisions at one size, and witnesses."""
