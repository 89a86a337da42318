# cython: auto_pickle=False, binding=False
"""Loads a validated mine into the native engine."""

from cython.operator cimport dereference
from libc.stdint cimport uint8_t, uint64_t
from libcpp.map cimport map
from libcpp.memory cimport shared_ptr
from libcpp.string cimport string
from libcpp.utility cimport move
from libcpp.vector cimport vector

cimport ges
from arrays cimport fill


cdef extern from "mining/module.hpp" namespace "mining" nogil:
    cdef struct Goal:
        double minimum, goal, maximum, weight_below, weight_above

    cdef struct Place:
        int pit, material
        double available, trip_minutes
        bint shared

    cdef struct Shovel:
        double minimum, maximum
        bint fixed
        int running_pit
        double move_cost

    cdef struct Truck:
        double capacity, usable_minutes, weight
        int timing

    cdef cppclass Data:
        double hours
        bint replanning
        int timing_count
        vector[Goal] production, blend
        vector[Place] places
        vector[Shovel] shovels
        vector[Truck] trucks
        vector[double] grades, trip_minutes
        vector[uint8_t] compatible, allowed

    cdef cppclass NativeModel "const mining::Model":
        pass

    cdef cppclass LinearProgramme:
        vector[double] matrix, costs, uppers, lows, highs

    cdef cppclass LinearSolution:
        vector[double] values, duals
        bint optimal

    shared_ptr[NativeModel] load(Data) except +
    ges.Solver* make_solver(shared_ptr[NativeModel]) except +
    vector[double] pack(NativeModel&, vector[double]&) except +
    vector[double] dispatch(
        NativeModel&, vector[double]&, vector[double]&, uint64_t, double, uint64_t
    ) except +
    map[string, int] check_dispatch(
        NativeModel&, vector[double]&, vector[double]&, int, uint64_t
    ) except +
    LinearSolution solve_linear(LinearProgramme&) except +


cdef class Model:
    """Takes the fields of `mining::Data`: records as lists of tuples, and matrices flat."""

    cdef shared_ptr[NativeModel] model

    def __init__(
        self, *, hours, replanning, timing_count, production, blend, places, shovels, trucks,
        grades, trip_minutes, compatible, allowed
    ):
        cdef Data data
        data.hours, data.replanning, data.timing_count = hours, replanning, timing_count
        data.production = [goal._asdict() for goal in production]
        data.blend = [goal._asdict() for goal in blend]
        for pit, material, available, shared in places:
            data.places.push_back(Place(pit, material, available, 0, shared))
        for minimum, maximum, fixed, running_pit, move_cost in shovels:
            data.shovels.push_back(Shovel(minimum, maximum, fixed, running_pit, move_cost))
        for capacity, usable_minutes, weight, timing in trucks:
            data.trucks.push_back(Truck(capacity, usable_minutes, weight, timing))
        fill[double](data.grades, grades)
        fill[double](data.trip_minutes, trip_minutes)
        fill[uint8_t](data.compatible, compatible)
        fill[uint8_t](data.allowed, allowed)
        self.model = load(move(data))

    def solver(self):
        return ges.to_capsule(make_solver(self.model))

    def pack(self, vector[double] plan):
        return pack(dereference(self.model), plan)

    def dispatch(
        self, vector[double] plan, vector[double] running, uint64_t steps, double seconds,
        uint64_t seed
    ):
        with nogil:
            plan = dispatch(dereference(self.model), plan, running, steps, seconds, seed)
        return plan

    def check_dispatch(
        self, vector[double] plan, vector[double] running, int rounds, uint64_t seed
    ):
        return check_dispatch(dereference(self.model), plan, running, rounds, seed)


def dual_simplex(matrix, costs, uppers, lows, highs):
    """The columns' values and the rows' duals where the method ends, and if that is optimal."""
    cdef LinearProgramme programme
    fill[double](programme.matrix, matrix)
    programme.costs, programme.uppers, programme.lows, programme.highs = costs, uppers, lows, highs
    cdef LinearSolution solution = solve_linear(programme)
    return solution.values, solution.duals, solution.optimal
