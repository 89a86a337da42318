// Where the engine meets the interpreter. It keeps to Python's stable ABI.
#pragma once

#include <Python.h>

#include <exception>
#include <memory>
#include <new>
#include <utility>

#include "ges/any_problem.hpp"

namespace ges {

// Solvers pass between extension modules in capsules, which own them. The name carries the version
// of `AnyProblem` and of all that passes through it, so that a module built against another one is
// refused.
inline constexpr const char* kCapsuleName = "pyges.Solver.5";

inline AnyProblem* from_capsule(PyObject* capsule) {
  return static_cast<AnyProblem*>(PyCapsule_GetPointer(capsule, kCapsuleName));
}

inline PyObject* to_capsule(AnyProblem* solver) {
  return PyCapsule_New(solver, kCapsuleName, [](PyObject* self) { delete from_capsule(self); });
}

class Gil {
 public:
  Gil() : state_(PyGILState_Ensure()) {}
  Gil(const Gil&) = delete;
  ~Gil() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_;
};

// Takes over the exception that Python has pending, and carries it through C++ and across threads.
class PythonError : public std::exception {
 public:
  PythonError() { PyErr_Fetch(&held_->type, &held_->value, &held_->traceback); }

  void restore() const {
    PyErr_Restore(Py_XNewRef(held_->type), Py_XNewRef(held_->value), Py_XNewRef(held_->traceback));
  }

 private:
  struct Held {
    PyObject *type = nullptr, *value = nullptr, *traceback = nullptr;

    ~Held() {
      const Gil gil;
      for (PyObject* part : {type, value, traceback}) Py_XDECREF(part);
    }
  };

  std::shared_ptr<Held> held_ = std::make_shared<Held>();
};

// Turns the exception being handled into Python's. Cython calls it for `except +raise_in_python`.
inline void raise_in_python() {
  try {
    throw;
  } catch (const PythonError& error) {
    error.restore();
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::exception& error) {
    PyErr_SetString(PyExc_RuntimeError, error.what());
  } catch (...) {
    PyErr_SetString(PyExc_RuntimeError, "C++ code threw something that is no std::exception");
  }
}

// A counted reference. Whoever touches one holds the GIL.
class Object {
 public:
  Object() = default;
  Object(const Object& other) : pointer_(Py_XNewRef(other.pointer_)) {}
  Object(Object&& other) noexcept : pointer_(std::exchange(other.pointer_, nullptr)) {}
  ~Object() { Py_XDECREF(pointer_); }

  Object& operator=(Object other) noexcept {
    std::swap(pointer_, other.pointer_);
    return *this;
  }

  // What a function of the C API returned: a new reference, or null for an exception.
  static Object take(PyObject* result) {
    if (!result) throw PythonError();
    Object object;
    object.pointer_ = result;
    return object;
  }

  static Object borrow(PyObject* pointer) { return take(Py_NewRef(pointer)); }

  PyObject* get() const { return pointer_; }
  bool is_none() const { return pointer_ == Py_None; }
  Object attribute(const char* name) const { return take(PyObject_GetAttrString(pointer_, name)); }
  Object operator[](Py_ssize_t i) const { return take(PySequence_GetItem(pointer_, i)); }

  Object operator()(const std::same_as<Object> auto&... arguments) const {
    return take(PyObject_CallFunctionObjArgs(pointer_, arguments.get()..., nullptr));
  }

  double number() const {
    const double value = PyFloat_AsDouble(pointer_);
    if (value == -1 && PyErr_Occurred()) throw PythonError();
    return value;
  }

 private:
  PyObject* pointer_ = nullptr;
};

template <class T>
Object to_bytes(const std::vector<T>& items) {
  const auto* bytes = reinterpret_cast<const char*>(items.data());
  return Object::take(PyBytes_FromStringAndSize(bytes, items.size() * sizeof(T)));
}

}  // namespace ges
