# What a module needs in order to hand a problem to pyges.

cdef extern from "ges/python.hpp" namespace "ges":
    cdef cppclass Solver "ges::AnyProblem":
        pass

    object to_capsule(Solver*)
    void raise_in_python()
