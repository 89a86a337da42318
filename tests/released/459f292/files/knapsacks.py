# knapsacks.py
import numpy as np
import pyges


def make(path):
    values, weights = np.loadtxt(path, unpack=True)
    return pyges.Objective(
        lambda x: x @ values,
        pyges.Binary(len(values)),
        violation=lambda x: x @ weights - weights.sum() / 2,
        maximize=True,
    )
