// A user's function of one array, called so that nothing it does to the array can reach the search.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "bindings/arrays.hpp"
#include "spaces/draw.hpp"

namespace spaces {

// Wraps a `Function` of pyges/custom/function.py, which makes the arrays and words the errors.
class Function {
 public:
  [[gnu::cold]] explicit Function(PyObject* wrapper)
      : paired(ges::Object::borrow(wrapper).attribute("paired").get() == Py_True),
        wrapper_(ges::Object::borrow(wrapper)),
        call_(wrapper_.attribute("call")),
        pointer_(reinterpret_cast<Pointer>(PyLong_AsVoidPtr(wrapper_.attribute("address").get()))) {
  }

  bool is_compiled() const { return pointer_; }

  // It needs no GIL if it is compiled.
  double operator()(const Words& x) const {
    if (!pointer_) return number(answer(x));
    thread_local Words copy;
    copy = x;
    return pointer_(copy.data(), static_cast<std::int64_t>(x.size()));
  }

  ges::Object answer(const Words& x) const { return call_(to_array(x)); }

  // One call, with the solutions along the first axis.
  ges::Object answer(std::span<const Words* const> solutions) const {
    const ges::Object matrix = new_matrix(solutions.size());
    Word* row = ges::Buffer(matrix.get()).as<Word>().data();
    for (const Words* x : solutions) row = std::copy(x->begin(), x->end(), row);
    return call_(matrix);
  }

  // These read a cost's answer.

  double number(const ges::Object& answer) const {
    const double value = PyFloat_AsDouble(answer.get());
    if (value != -1 || !PyErr_Occurred()) return value;
    PyErr_Clear();
    return wrapper_.attribute("number")(answer).number();
  }

  std::vector<double> numbers(const ges::Object& answer, std::size_t rows) const {
    std::vector<double> values;
    ges::fill(values, wrapper_.attribute("numbers")(answer, count(rows)).get());
    return values;
  }

  // The tuple of the cost and the violation.
  ges::Object pair(const ges::Object& answer) const {
    const bool plain = PyTuple_CheckExact(answer.get()) && PyTuple_Size(answer.get()) == 2;
    return plain ? answer : wrapper_.attribute("pair")(answer);
  }

  void refuse_nan(const char* role, double value, const Words& x) const {
    if (std::isnan(value)) raise_nan(role, x);
  }

  const bool paired;  // it is a cost that gives the violation too

 private:
  using Pointer = double (*)(Word*, std::int64_t);

  // Rows are allocated 32 KB at a time, since many cost about as much to make as one.
  static constexpr std::size_t kValuesAtATime = 4096;

  [[gnu::cold, gnu::noinline]] void raise_nan(const char* role, const Words& x) const {
    const ges::Gil gil;
    wrapper_.attribute("refuse_nan")(ges::Object::take(PyUnicode_FromString(role)),
                                     ges::to_bytes(x));
  }

  static ges::Object count(std::size_t n) { return ges::Object::take(PyLong_FromSize_t(n)); }

  ges::Object new_matrix(std::size_t rows) const {
    return wrapper_.attribute("matrix")(count(rows));
  }

  // Copies `x` into a row that is never used again, so the function may keep it or write to it.
  ges::Object to_array(const Words& x) const {
    if (used_ == rows_) {
      rows_ = used_ = kValuesAtATime / x.size() + 1;
      matrix_ = new_matrix(rows_);
      memory_ = ges::Buffer(matrix_.get()).as<Word>().data();
      // The function can reach the matrix as `x.base`, but cannot free the memory under a view.
      matrix_ = matrix_.attribute("view")();
      used_ = 0;
    }
    std::copy(x.begin(), x.end(), memory_ + used_ * x.size());
    return matrix_[used_++];
  }

  const ges::Object wrapper_, call_;
  const Pointer pointer_;
  mutable ges::Object matrix_;
  mutable Word* memory_ = nullptr;
  mutable std::size_t rows_ = 0, used_ = 0;
};

}  // namespace spaces
