"""Deciding claims: gaps with z3, asymptotics with sympy, and their verdicts."""
