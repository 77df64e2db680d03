"""What `verify` and `list` do."""
