import pyges

shop = pyges.Shop(
    [[4, 6], [3, None], [5, 2], [6, 3]],  # by job and machine; None where a machine cannot
    families=["red", "red", "blue", "blue"],
    family_names=["red", "blue"],
    setup=[[0, 4], [4, 0]],
)
result = pyges.solve(shop, time=0.1, seed=1)
assert result.objective == 7
print(result.solution["machines"])
