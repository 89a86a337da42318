"""Users' own problems: an objective on a stock space, components in Python, or a C++ plug-in."""
