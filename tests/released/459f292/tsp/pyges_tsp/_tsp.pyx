"""Hands the problem in tsp.hpp to pyges."""

from libcpp.vector cimport vector

cimport ges


cdef extern from "tsp.hpp" namespace "tsp":
    ges.Solver* make_solver(vector[double], vector[double]) except +


def solver(x, y):
    return ges.to_capsule(make_solver(x, y))
