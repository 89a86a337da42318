"""Loads a validated shop, in whole ticks, into the native engine."""

from libc.stdint cimport uint8_t, uint16_t
from libcpp.vector cimport vector

cimport ges

ctypedef fused Setup:
    uint8_t
    uint16_t
    double


cdef extern from "scheduling/problem.hpp" namespace "scheduling":
    cdef cppclass Data[T]:
        int jobs, machines, families
        double ticks_a_unit
        vector[double] processing
        vector[int] family
        vector[T] setups, initial

    ges.Solver* make_solver[T](Data[T]&) except +


def solver(const Setup[::1] setups, const Setup[:, ::1] initial, ticks):
    cdef const double[:, ::1] processing = ticks.processing
    cdef Data[Setup] data
    data.jobs, data.machines = processing.shape[0], processing.shape[1]
    data.families = initial.shape[1]
    data.ticks_a_unit = ticks.a_unit
    data.family = ticks.family.tolist()
    data.processing.assign(&processing[0, 0], &processing[0, 0] + data.jobs * data.machines)
    data.initial.assign(&initial[0, 0], &initial[0, 0] + data.machines * data.families)
    if setups.shape[0]:
        data.setups.assign(&setups[0], &setups[0] + setups.shape[0])
    return ges.to_capsule(make_solver(data))
