"""The paper's algorithms and problems in plain Python: the textbook for the C++."""
