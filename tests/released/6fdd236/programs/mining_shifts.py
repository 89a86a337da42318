import pyges
from pyges.mining import Goal, Mine


def quarry(truck_in_service):
    return Mine(
        hours=8,
        ore=Goal(goal=650),
        pit_names=["Near", "Far"],
        trip_minutes=[35, 70],
        available=[4000, 9000],
        room=[2, 1],
        shovel_maximum=[300, 300, 300],
        move_cost=20,
        capacity=[50] * 11,
        truck_in_service=truck_in_service,
    )


running = pyges.solve(quarry(True), time=0.3, seed=1)
revised = pyges.solve(quarry([False] * 2 + [True] * 9), start=running, time=0.3, seed=1)
print(revised)  # says that the fleet now holds production back
print(revised.tables[-1].rows)  # the changes
