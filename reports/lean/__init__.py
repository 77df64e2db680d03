"""A family's theorem as one Lean file, with one renderer for each rule of the kernel."""
