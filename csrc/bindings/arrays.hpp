// NumPy's arrays in C++, through the buffer protocol. Cython's memoryviews would do the same, but
// add several seconds to the build of each module.
#pragma once

#include <Python.h>

#include <span>
#include <stdexcept>
#include <vector>

#include "ges/python.hpp"

namespace ges {

// The memory of a contiguous array.
class Buffer {
 public:
  explicit Buffer(PyObject* array) {
    if (PyObject_GetBuffer(array, &view_, PyBUF_C_CONTIGUOUS) != 0) throw PythonError();
  }
  Buffer(const Buffer&) = delete;
  ~Buffer() { PyBuffer_Release(&view_); }

  template <class T>
  std::span<T> as() const {
    if (view_.itemsize != sizeof(T)) throw std::invalid_argument("the array has another dtype");
    return {static_cast<T*>(view_.buf), view_.len / sizeof(T)};
  }

 private:
  Py_buffer view_;
};

// Copies an array of any shape, row by row. It must be contiguous, and have the dtype of `T`.
template <class T>
void fill(std::vector<T>& target, PyObject* array) {
  const Buffer buffer(array);
  const std::span items = buffer.as<const T>();
  target.assign(items.begin(), items.end());
}

}  // namespace ges
