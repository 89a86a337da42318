from pyges.mining import Goal, Mine

mine = Mine(
    ore=Goal(minimum=800, goal=1000, maximum=1200, weight_below=10, weight_above=5),
    blend=[Goal(0.60, 0.62, 0.64)],
    grades=[[0.65], [0.58], [0.61]],
    trip_minutes=[9.5, 11, 8],
    shovel_maximum=[700, 900],
    capacity=[50, 50, 90, 90],
    utilisation=0.85,
)
