"""The paper's algorithms and problems in plain Python: the textbook that the C++ is tested against."""
