import numpy as np
import pyges
from pyges_tsp import tsp

problem = tsp(np.random.default_rng(0).random((200, 2)))
print(pyges.check_moves(problem))
print(pyges.solve(problem, time=0.5, seed=1))
