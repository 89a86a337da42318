"""Loads training points into the native engine, for the paper's model or the default one."""

from numpy import ascontiguousarray

from libc.stdint cimport int32_t
from libcpp cimport bool
from libcpp.string cimport string
from libcpp.vector cimport vector

cimport ges
from arrays cimport fill


cdef extern from "forecasting/solvers.hpp" namespace "forecasting":
    cdef cppclass PlainData:
        int points
        bool squared
        vector[int32_t] inputs, steps
        vector[float] targets, weights, fallback
        vector[string] names

    cdef cppclass FuzzyData:
        int points
        bool squared
        vector[float] inputs, targets, weights, roots, carried
        vector[int] fold_ends
        double penalty

    ges.Solver* make_plain_solver(PlainData&) except +
    ges.Solver* make_fuzzy_solver(FuzzyData&) except +


cdef int fill_floats(vector[float]& target, values) except -1:
    cdef vector[double] doubles
    fill(doubles, ascontiguousarray(values, "double"))
    target.assign(doubles.begin(), doubles.end())
    return 0


def plain_solver(inputs, targets, weights, bool squared, fallback, steps):
    cdef PlainData data
    data.points, data.squared = inputs.shape[1], squared
    fill(data.inputs, inputs)
    fill_floats(data.targets, targets)
    fill_floats(data.weights, weights)
    fill_floats(data.fallback, fallback)
    for name in steps:
        data.names.push_back(<const char*>name)
        data.steps.push_back(steps[name])
    return ges.to_capsule(make_plain_solver(data))


def fuzzy_solver(inputs, targets, weights, bool squared, fold_ends, roots, carried, penalty):
    cdef FuzzyData data
    data.points, data.squared, data.penalty = inputs.shape[1], squared, penalty
    fill(data.inputs, inputs)
    fill_floats(data.targets, targets)
    fill_floats(data.weights, weights)
    fill_floats(data.roots, roots)
    fill_floats(data.carried, carried)
    fill(data.fold_ends, ascontiguousarray(fold_ends, "intc"))
    return ges.to_capsule(make_fuzzy_solver(data))
