"""Loads a stock space and a user's functions into the native engine."""

from cpython.ref cimport PyObject
from libcpp cimport bool
from libcpp.string cimport string
from libcpp.vector cimport vector

cimport ges
from ges cimport raise_in_python


cdef extern from "spaces/solver.hpp" namespace "spaces":
    cdef cppclass Layout:
        string kind, prefix
        vector[double] low, high
        bool has_total
        double total
        int columns

    cdef cppclass Data:
        vector[Layout] layouts
        double solutions
        PyObject* cost
        PyObject* violation
        PyObject* witness
        double sign
        bool batch, noisy, needs_gil

    ges.Solver* make_solver(const Data&) except +raise_in_python


def solver(
    layouts, double solutions, cost, violation, double sign, bint batch, bint noisy, witness=None
):
    cdef Data data
    cdef Layout layout
    for one in layouts:
        layout.kind, layout.prefix = one.kind, one.prefix
        layout.low, layout.high = one.low, one.high
        layout.has_total, layout.total = one.total is not None, one.total or 0
        layout.columns = one.columns
        data.layouts.push_back(layout)
    data.cost, data.violation = <PyObject*>cost, <PyObject*>violation
    data.witness = <PyObject*>witness
    data.solutions, data.sign, data.batch, data.noisy = solutions, sign, batch, noisy
    data.needs_gil = not cost.address or (violation is not None and not violation.address)
    return ges.to_capsule(make_solver(data))
