# cython: binding=False
"""Loads components written in Python into the native engine.

Its methods are plain built-in ones, because the stable ABI of 3.11 has no fast way to call
Cython's own kind, and a neighbourhood calls `Random` for every move.
"""

from libc.stdint cimport uint64_t
from libcpp cimport bool
from libcpp.string cimport string
from libcpp.vector cimport vector

cimport ges
from ges cimport raise_in_python


cdef extern from "bindings/components.hpp":
    cdef cppclass Generator "ges::Random":
        uint64_t bits()
        int below(size_t)
        int other(size_t, int)
        double uniform()
        bool coin()
        double normal()

    cdef cppclass Watch "ges::Watch":
        bool expired() except +raise_in_python

    cdef cppclass Call "ges::Context":
        Watch watch
        uint64_t steps, moves
        bool is_spent()

    ges.Solver* make_solver "components::make_solver"(
        object, object, Generator*, object, Call**, vector[string], vector[string]
    ) except +raise_in_python


cdef size_t count(Py_ssize_t n) except 0:
    if not 0 < n < 2**31:
        raise ValueError(f"cannot draw one of {n}")
    return n


cdef class Random:
    """`pyges.Random`, drawing from the engine's stream at native speed."""

    cdef Generator generator

    def bits(self):
        return self.generator.bits()

    def below(self, Py_ssize_t n):
        return self.generator.below(count(n))

    def other(self, Py_ssize_t n, int taken):
        return self.generator.other(count(n), taken % n)

    def uniform(self):
        return self.generator.uniform()

    def coin(self):
        return self.generator.coin()

    def normal(self):
        return self.generator.normal()

    def pick(self, items):
        return items[self.generator.below(count(len(items)))]

    def shuffle(self, items):
        for n in range(len(items), 1, -1):
            chosen = self.generator.below(count(n))
            items[n - 1], items[chosen] = items[chosen], items[n - 1]


cdef class Context:
    """`pyges.Context`. Outside the local search that it was given to, it has expired."""

    cdef readonly Random random
    cdef Call* call

    @property
    def steps(self):
        return self.call.steps if self.call else 0

    def count(self, Py_ssize_t moves=1):
        if moves < 0:
            raise ValueError(f"cannot count {moves} moves")
        if self.call:
            self.call.moves += moves

    def expired(self):
        return not self.call or self.call.is_spent() or self.call.watch.expired()


def solver(hooks, names, searches):
    cdef Context context = Context()
    context.random = Random()
    return ges.to_capsule(make_solver(
        hooks, context.random, &context.random.generator, context, &context.call, names, searches
    ))
