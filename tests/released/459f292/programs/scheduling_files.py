import pyges

shop = pyges.Shop(
    [[12.5, 9], [4, None], [20, 26]],
    families=["Steel", "Brass", "Steel"],
    family_names=["Steel", "Brass"],
    setup=[[1, 15], [10, 1]],
    initial_setup=5,
)
assert pyges.check(shop, [[1], [0, 2]]).objective == 41

import pyges
from pyges.scheduling import example_shop, plot_gantt

result = pyges.solve(example_shop(), generations=5, seed=1)
plot_gantt(result).figure.savefig("gantt.png")
