"""Hints become steps for the kernel. Nothing here is trusted."""
