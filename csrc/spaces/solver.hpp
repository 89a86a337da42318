// What the binding needs of a stock space.
#pragma once

#include <Python.h>

#include <vector>

#include "ges/any_problem.hpp"
#include "spaces/layout.hpp"

namespace spaces {

struct Data {
  std::vector<Layout> layouts;
  double solutions;  // in the space; infinite if they are many
  PyObject* cost;
  PyObject* violation;  // or None
  PyObject* witness;    // or None
  int objectives;       // that the cost gives
  double sign;          // −1 to maximise
  bool batch, noisy, needs_gil;
};

ges::AnyProblem* make_solver(const Data& data);

}  // namespace spaces
