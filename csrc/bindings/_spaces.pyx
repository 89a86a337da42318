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
        int objectives
        double sign
        bool batch, noisy, needs_gil

    ges.Solver* make_solver(const Data&) except +raise_in_python


cdef extern from "formulas/binding.hpp" namespace "formulas":
    cdef cppclass Compiled:
        Compiled(const vector[Layout]&, double, double) except +raise_in_python
        void trace(object, bool) except +raise_in_python
        void call(size_t)
        void weigh(const vector[vector[double]]&, bool) except +raise_in_python
        void trade_against(const Compiled&) except +raise_in_python
        object outputs(object) except +raise_in_python
        bool is_on_edge(object) except +raise_in_python
        object wander(object, int, bool) except +raise_in_python
        object linear() except +raise_in_python
        vector[string] forms()
        ges.Solver* solver(object) except +raise_in_python


cdef int fill_layouts(vector[Layout]& target, layouts) except -1:
    cdef Layout layout
    for one in layouts:
        layout.kind, layout.prefix = one.kind, one.prefix
        layout.low, layout.high = one.low, one.high
        layout.has_total, layout.total = one.total is not None, one.total or 0
        layout.columns = one.columns
        target.push_back(layout)
    return 0


cdef class Formula:
    """From a graph, or from the address of a C function."""

    cdef Compiled* compiled

    def __cinit__(self, layouts, double solutions, double sign, source, bint general=False):
        cdef vector[Layout] parts
        fill_layouts(parts, layouts)
        self.compiled = new Compiled(parts, solutions, sign)
        if isinstance(source, int):
            self.compiled.call(source)
        else:
            self.compiled.trace(source, general)

    def __dealloc__(self):
        del self.compiled

    def weigh(self, weighing):
        *lists, finite = weighing
        self.compiled.weigh(lists, finite)

    def trade_against(self, Formula other not None):
        self.compiled.trade_against(other.compiled[0])

    def outputs(self, solution):
        return self.compiled.outputs(solution)

    def is_on_edge(self, solution):
        return self.compiled.is_on_edge(solution)

    def wander(self, solution, int stints, bint deltas):
        return self.compiled.wander(solution, stints, deltas)

    def linear(self):
        return self.compiled.linear()

    def forms(self):
        return self.compiled.forms()

    def solver(self, referee):
        return ges.to_capsule(self.compiled.solver(referee))


def solver(
    layouts,
    double solutions,
    cost,
    violation,
    double sign,
    bint batch,
    bint noisy,
    witness=None,
    int objectives=1,
):
    cdef Data data
    fill_layouts(data.layouts, layouts)
    data.cost, data.violation = <PyObject*>cost, <PyObject*>violation
    data.witness, data.objectives = <PyObject*>witness, objectives
    data.solutions, data.sign, data.batch, data.noisy = solutions, sign, batch, noisy
    data.needs_gil = not cost.address or (violation is not None and not violation.address)
    return ges.to_capsule(make_solver(data))
