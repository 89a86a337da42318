"""The graph as it grows, and the values that stand for its nodes."""
