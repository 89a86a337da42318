"""Loads a validated shop, in whole ticks, into the native engine."""

from numpy import ascontiguousarray

from libc.stdint cimport uint8_t, uint16_t
from libcpp.vector cimport vector

cimport ges
from arrays cimport fill


cdef extern from "scheduling/solvers.hpp" namespace "scheduling":
    cdef cppclass Times:
        int jobs, machines, families
        double ticks_a_unit
        vector[double] processing
        vector[int] family

    cdef cppclass Data[T](Times):
        vector[T] setups, initial

    cdef cppclass Dates:
        vector[double] due, release, weight, available, origins, factors
        vector[vector[double]] breaks
        vector[int] old_machine, old_before, objectives
        double first_a_unit, first_offset, latest_begun_end

    ges.Solver* make_solver[T](Data[T]&) except +
    ges.Solver* make_dated_solver(Data[double]&, Dates&) except +


cdef int fill_reals(vector[double]& target, values) except -1:
    fill(target, ascontiguousarray(values, "double"))
    return 0


cdef int fill_integers(vector[int]& target, values) except -1:
    fill(target, ascontiguousarray(values, "intc"))
    return 0


cdef int load(Times& times, ticks) except -1:
    times.jobs, times.machines = len(ticks.processing), len(ticks.initial)
    times.families = ticks.initial.shape[1]
    times.ticks_a_unit = ticks.a_unit
    fill_integers(times.family, ticks.family)
    fill_reals(times.processing, ticks.processing)
    return 0


def solver(ticks):
    cdef Data[uint8_t] narrow
    cdef Data[uint16_t] medium
    cdef Data[double] wide
    setups, initial = ticks.setup, ticks.initial
    if setups.itemsize == 1:
        load(narrow, ticks)
        fill(narrow.setups, setups)
        fill(narrow.initial, initial)
        return ges.to_capsule(make_solver(narrow))
    if setups.itemsize == 2:
        load(medium, ticks)
        fill(medium.setups, setups)
        fill(medium.initial, initial)
        return ges.to_capsule(make_solver(medium))
    load(wide, ticks)
    fill(wide.setups, setups)
    fill(wide.initial, initial)
    return ges.to_capsule(make_solver(wide))


def dated_solver(ticks, first, criteria, origins, factors):
    cdef Data[double] data
    load(data, ticks)
    fill_reals(data.setups, ticks.setup)
    fill_reals(data.initial, ticks.initial)

    cdef Dates dates
    fill_reals(dates.due, ticks.due)
    fill_reals(dates.release, ticks.release)
    fill_reals(dates.weight, ticks.weight)
    fill_reals(dates.available, ticks.available)
    dates.breaks.resize(data.machines)
    for machine in range(data.machines):
        fill_reals(dates.breaks[machine], ticks.breaks[machine])
    old = ticks.old_neighbours()
    fill_integers(dates.old_machine, old[0])
    fill_integers(dates.old_before, old[1])
    fill_integers(dates.objectives, criteria)
    fill_reals(dates.origins, origins)
    fill_reals(dates.factors, factors)
    dates.first_a_unit = ticks.a_unit_of(first)
    dates.first_offset = ticks.offset(first)
    dates.latest_begun_end = ticks.latest_begun_end
    return ges.to_capsule(make_dated_solver(data, dates))
