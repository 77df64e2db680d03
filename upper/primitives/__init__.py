"""The compiled building blocks. A node program calls one with `yield from`.

All nodes must call the same primitive in the same round, and they leave it in the same round.
"""
