"""Distributed algorithms, written as node programs."""
