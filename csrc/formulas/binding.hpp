// What the binding needs of a compiled objective. pyges/_spaces.pyi explains the members.
#pragma once

#include <Python.h>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "ges/any_problem.hpp"
#include "spaces/layout.hpp"

namespace formulas {

struct Objective;

class Compiled {
 public:
  Compiled(const std::vector<spaces::Layout>& layouts, double solutions, double sign);

  // One of these two comes first.
  void trace(PyObject* graph, bool general);
  void call(std::size_t address);

  // The four lists of a `Weighing`.
  void weigh(const std::vector<std::vector<double>>& lists, bool finite);
  void trade_against(const Compiled& other);

  PyObject* outputs(PyObject* solution) const;
  bool is_on_edge(PyObject* solution) const;
  PyObject* wander(PyObject* solution, int stints, bool deltas) const;
  PyObject* linear() const;
  std::vector<std::string> forms() const;
  ges::AnyProblem* solver(PyObject* referee) const;

 private:
  std::shared_ptr<Objective> objective_;
};

}  // namespace formulas
