# The searches' interface, as Cython sees it.

from libc.stdint cimport int64_t, uint64_t
from libcpp cimport bool
from libcpp.map cimport map
from libcpp.string cimport string
from libcpp.vector cimport vector

from ges cimport raise_in_python


cdef extern from "bindings/engine.hpp" namespace "ges" nogil:
    cdef cppclass Evaluation:
        double cost, objective
        bool feasible

    cdef cppclass Field:
        string name, text
        vector[Field] members
        vector[int64_t] words
        bool real

    cdef cppclass Settings:
        int lambda_ "lambda"
        bool feasible_first, adapt, warm
        vector[int] neighborhoods, nap
        uint64_t seed
        int threads

    cdef cppclass Stop:
        double seconds, target
        uint64_t generations, evaluations, moves, stall, restart, stalled
        Evaluation record

    cdef cppclass Monitor:
        bool every_generation, wants_solution
        Field resume

    cdef cppclass Job:
        string algorithm
        Field parameters
        Settings settings
        Stop stop
        Monitor monitor

    cdef enum class Reason:
        pass

    cdef cppclass Outcome:
        vector[double] solution
        Evaluation evaluation
        uint64_t generations, offspring, evaluations, moves, priced_moves, stalled
        Reason reason
        vector[vector[double]] history, front
        vector[double] points
        bool resumed_from_best
        void rethrow() except +raise_in_python

    cdef cppclass Traits:
        vector[string] neighborhoods, local_searches, hooks
        vector[vector[string]] guided
        bool recombines, own_mutator, chains

    cdef cppclass AnyProblem:
        const Traits& traits()
        map[string, int] check(const vector[double]&, int, uint64_t) except +raise_in_python

    Outcome search_unlocked(
        const AnyProblem&, const vector[vector[double]]&, Job&
    ) except +raise_in_python
    vector[Evaluation] evaluate_encoded(
        const AnyProblem&, const vector[vector[double]]&
    ) except +raise_in_python


cdef extern from "bindings/engine.hpp" namespace "ges":
    AnyProblem* from_capsule(object) except NULL
    void connect(Monitor&, object, object) except +raise_in_python


cdef extern from "ges/searches/walk/ask_tell.hpp" namespace "ges":
    cdef cppclass AskTell:
        AskTell(const AnyProblem&, Job&) except +raise_in_python
        uint64_t ask(vector[double]&) except +raise_in_python
        void tell(uint64_t, const Evaluation&) except +raise_in_python
        Outcome outcome() except +raise_in_python
