"""Loads a validated mine into the native engine."""

from libc.stdint cimport uint8_t
from libcpp.vector cimport vector

cimport ges


cdef extern from "mining/problem.hpp" namespace "mining":
    cdef struct Goal:
        double minimum, goal, maximum, weight_below, weight_above

    cdef struct Pit:
        int material
        double available, trip_minutes

    cdef struct Shovel:
        double minimum, maximum

    cdef struct Truck:
        double capacity, usable_minutes, weight

    cdef cppclass Data:
        vector[Goal] production, blend
        vector[Pit] pits
        vector[Shovel] shovels
        vector[Truck] trucks
        vector[double] grades
        vector[uint8_t] compatible

    ges.Solver* make_solver(Data) except +


def solver(mine):
    cdef Data data
    data.production = [mine.waste._asdict(), mine.ore._asdict()]
    data.blend = [goal._asdict() for goal in mine.blend]
    for is_ore, available, minutes in zip(mine.is_ore.tolist(), mine.available, mine.trip_minutes):
        data.pits.push_back(Pit(is_ore, available, minutes))
    for minimum, maximum in zip(mine.shovel_minimum, mine.shovel_maximum):
        data.shovels.push_back(Shovel(minimum, maximum))
    for capacity, share, weight in zip(mine.capacity, mine.utilisation, mine.truck_weight):
        data.trucks.push_back(Truck(capacity, 60 * share, weight))
    data.grades = mine.grades.ravel().tolist()
    data.compatible = mine.compatible.tobytes()
    return ges.to_capsule(make_solver(data))
