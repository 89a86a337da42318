"""Compiled objectives: a user's NumPy function, traced into a graph for csrc/formulas."""
