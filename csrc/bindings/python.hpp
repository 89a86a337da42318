// Where the engine meets the interpreter.
#pragma once

#include <Python.h>

#include <exception>
#include <vector>

#include "ges/solver.hpp"

namespace ges {

// Solvers pass between extension modules in capsules, which own them. The name carries the version
// of the Solver interface, so that a module built against another one is refused.
inline constexpr const char* kCapsuleName = "pyges.Solver.1";

inline Solver* from_capsule(PyObject* capsule) {
  return static_cast<Solver*>(PyCapsule_GetPointer(capsule, kCapsuleName));
}

inline PyObject* to_capsule(Solver* solver) {
  return PyCapsule_New(solver, kCapsuleName, [](PyObject* self) { delete from_capsule(self); });
}

// A Python exception is pending on this thread. Cython raises that one when it catches this.
struct PythonError : std::exception {};

class Gil {
 public:
  Gil() : state_(PyGILState_Ensure()) {}
  Gil(const Gil&) = delete;
  ~Gil() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_;
};

// `report(generation, cost, objective, feasible)` returns True to stop, and must outlive the run.
// Calling it also lets Python's signal handlers run.
inline Monitor python_monitor(PyObject* report, bool every_generation) {
  const auto call = [report](std::uint64_t generation, const Evaluation& best) {
    const Gil gil;
    PyObject* answer =
        PyObject_CallFunction(report, "KddO", static_cast<unsigned long long>(generation),
                              best.cost, best.objective, best.feasible ? Py_True : Py_False);
    if (!answer) throw PythonError();
    const bool stop = answer == Py_True;
    Py_DECREF(answer);
    return stop;
  };
  return {call, every_generation};
}

}  // namespace ges
