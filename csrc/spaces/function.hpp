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
      : wrapper_(ges::Object::borrow(wrapper)),
        call_(wrapper_.attribute("call")),
        pointer_(reinterpret_cast<Pointer>(PyLong_AsVoidPtr(wrapper_.attribute("address").get()))) {
  }

  double operator()(const Words& x) const {
    if (pointer_) {
      thread_local Words copy;
      copy = x;
      return pointer_(copy.data(), static_cast<std::int64_t>(x.size()));
    }
    const ges::Object answer = call_(to_array(x));
    const double value = PyFloat_AsDouble(answer.get());
    if (value != -1 || !PyErr_Occurred()) return value;
    PyErr_Clear();
    return wrapper_.attribute("number")(answer).number();
  }

  // One call, with a solution in each row.
  std::vector<double> operator()(const std::vector<const Words*>& solutions) const {
    const ges::Object matrix = new_matrix(solutions.size());
    Word* row = ges::Buffer(matrix.get()).as<Word>().data();
    for (const Words* x : solutions) row = std::copy(x->begin(), x->end(), row);
    const ges::Object answer = call_(matrix);
    const ges::Buffer numbers(wrapper_.attribute("numbers")(answer, count(solutions.size())).get());
    const auto values = numbers.as<double>();
    return {values.begin(), values.end()};
  }

  void refuse_nan(double value, const Words& x) const {
    if (std::isnan(value)) raise_nan(x);
  }

 private:
  using Pointer = double (*)(Word*, std::int64_t);

  // Rows are allocated 32 KB at a time, since many cost about as much to make as one.
  static constexpr std::size_t kValuesAtATime = 4096;

  [[gnu::cold, gnu::noinline]] void raise_nan(const Words& x) const {
    const ges::Gil gil;
    wrapper_.attribute("refuse_nan")(ges::to_bytes(x));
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
