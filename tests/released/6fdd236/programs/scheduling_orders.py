import pyges

shop = pyges.read("orders.xlsx")
plan = pyges.solve(shop, generations=5, seed=1)
print(plan.headline)

later = pyges.read("orders.xlsx", freeze="2025-03-03 15:00")
new = pyges.solve(later, start=plan, generations=5, seed=1)
assert new.objective <= plan.objective

shop = pyges.Shop(
    [300, 240, 500],  # minutes on a machine of speed 1
    machines=["Press 1", "Press 2"],
    speed=[1, 1.25],
    due=["2025-03-07 14:00", "2025-03-07", "2025-03-10 09:00"],
    start_time="2025-03-07 06:00",
    shifts=[(None, "Mon-Fri", "06:00", "14:00")],
)
assert pyges.solve(shop, generations=5).objective == 0
