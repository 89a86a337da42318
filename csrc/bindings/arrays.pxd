# See arrays.hpp.

from libcpp.vector cimport vector

from ges cimport raise_in_python


cdef extern from "bindings/arrays.hpp" namespace "ges":
    void fill[T](vector[T]&, object) except +raise_in_python
