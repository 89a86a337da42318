// Sums a violation's answer, which pyges/custom/constraints.py defines, and shows the run's witness
// the answers that a result may have to name.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "bindings/arrays.hpp"
#include "spaces/draw.hpp"

namespace spaces {

// Whoever uses it holds the GIL.
class Constraints {
 public:
  // `witness` is a `Witness` of pyges/custom/witness.py, or None.
  [[gnu::cold]] Constraints(PyObject* witness, bool noisy)
      : reader_(ges::Object::take(PyImport_ImportModule("pyges.custom.constraints"))),
        witness_(ges::Object::borrow(witness)),
        noisy_(noisy) {}

  double total(const ges::Object& answer, const Words& x) const {
    const std::optional<double> quick = sum(answer.get());
    const double total = quick ? *quick : reader_.attribute("total")(answer).number();
    // A number is its own total, so the witness can add nothing to a noisy one.
    if (is_wanted(total) && !(noisy_ && is_number(answer.get()))) show(x, total, answer);
    return total;
  }

  std::vector<double> totals(const ges::Object& answer, std::span<const Words* const> rows) const {
    const ges::Object batch = reader_.attribute("batch")(answer, whole(rows.size()));
    std::vector<double> totals;
    ges::fill(totals, batch[0].get());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (is_wanted(totals[i])) show(*rows[i], totals[i], batch[1](whole(i)));
    }
    return totals;
  }

 private:
  bool is_wanted(double total) const {
    return noisy_ ? total > 0 : total < least_ || (total == least_ && !shown_);
  }

  [[gnu::noinline]] void show(const Words& x, double total, const ges::Object& answer) const {
    least_ = total, shown_ = true;
    if (witness_.is_none()) return;
    witness_.attribute("see")(ges::to_bytes(x), ges::Object::take(PyFloat_FromDouble(total)),
                              answer);
  }

  static ges::Object whole(std::size_t n) { return ges::Object::take(PyLong_FromSize_t(n)); }
  static bool is_number(PyObject* value) { return PyFloat_Check(value) || PyLong_Check(value); }
  static double above_zero(double entry) { return entry < 0 ? 0 : entry; }  // NaN stays NaN

  // These give nothing for an unusual answer, and then leave no exception pending.

  static std::optional<double> sum(PyObject* answer) {
    if (!PyDict_CheckExact(answer)) return sum_rule(answer);
    double total = 0;
    PyObject* rule;
    for (Py_ssize_t at = 0; PyDict_Next(answer, &at, nullptr, &rule);) {
      const std::optional<double> own = sum_rule(ges::Object::borrow(rule).get());
      if (!own) return {};
      total += *own;
    }
    return total;
  }

  static std::optional<double> sum_rule(PyObject* rule) {
    if (is_number(rule)) return sum_number(rule);
    const bool list = PyList_CheckExact(rule);
    if (!list && !PyTuple_CheckExact(rule)) return sum_array(rule);
    double total = 0;
    for (Py_ssize_t i = 0; i < (list ? PyList_Size(rule) : PyTuple_Size(rule)); ++i) {
      PyObject* entry = list ? PyList_GetItem(rule, i) : PyTuple_GetItem(rule, i);
      const std::optional<double> own =
          is_number(entry) ? sum_number(entry) : sum_array(entry, /*most_axes=*/0);
      if (!own) return {};
      total += *own;
    }
    return total;
  }

  static std::optional<double> sum_number(PyObject* number) {
    const double entry = PyFloat_AsDouble(number);
    if (entry != -1 || !PyErr_Occurred()) return above_zero(entry);
    PyErr_Clear();
    return {};
  }

  static std::optional<double> sum_array(PyObject* array, int most_axes = PyBUF_MAX_NDIM) {
    Py_buffer view;
    if (PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) != 0) {
      PyErr_Clear();
      return {};
    }
    std::optional<double> total;
    const bool aligned = reinterpret_cast<std::uintptr_t>(view.buf) % alignof(double) == 0;
    const std::string_view format = view.format && view.ndim <= most_axes ? view.format : "";
    if (format == "?") {
      const auto* first = static_cast<const unsigned char*>(view.buf);
      total = static_cast<double>(view.len - std::count(first, first + view.len, 0));
    } else if (aligned && format == "d") {
      total = sum_entries<double>(view);
    } else if (aligned && (format == "l" || format == "q") && view.itemsize == sizeof(Word)) {
      total = sum_entries<Word>(view);
    }
    PyBuffer_Release(&view);
    return total;
  }

  template <class T>
  static double sum_entries(const Py_buffer& view) {
    double total = 0;
    for (const T entry : std::span(static_cast<const T*>(view.buf), view.len / sizeof(T)))
      total += above_zero(static_cast<double>(entry));
    return total;
  }

  const ges::Object reader_, witness_;
  const bool noisy_;
  mutable double least_ = ges::kInfinity;  // of the totals
  mutable bool shown_ = false;             // the first is shown even if it is infinite
};

}  // namespace spaces
