"""Loads a stock space and a user's functions into the native engine."""

from cpython.ref cimport PyObject
from libcpp cimport bool
from libcpp.vector cimport vector

cimport ges
from ges cimport raise_in_python


cdef extern from "spaces/problem.hpp" namespace "spaces":
    cdef cppclass Bounds:
        vector[double] low, high

    cdef cppclass Data:
        Bounds bounds
        PyObject* cost
        PyObject* violation
        double sign
        bool batch, needs_gil

    cdef cppclass Permutation
    cdef cppclass Partition
    cdef cppclass Binary
    cdef cppclass Integer
    cdef cppclass Real

    ges.Solver* make_solver[Space](const Data&) except +raise_in_python


def solver(str encoding, low, high, cost, violation, double sign, bint batch):
    cdef Data data
    data.bounds.low, data.bounds.high = low, high
    data.cost, data.violation = <PyObject*>cost, <PyObject*>violation
    data.sign, data.batch = sign, batch
    data.needs_gil = not cost.address or (violation is not None and not violation.address)
    if encoding == "permutation":
        return ges.to_capsule(make_solver[Permutation](data))
    if encoding == "partition":
        return ges.to_capsule(make_solver[Partition](data))
    if encoding == "binary":
        return ges.to_capsule(make_solver[Binary](data))
    if encoding == "integer":
        return ges.to_capsule(make_solver[Integer](data))
    return ges.to_capsule(make_solver[Real](data))
