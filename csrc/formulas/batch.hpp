// Whole evaluations, for where a move changes too much for deltas to pay.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "formulas/formula.hpp"
#include "formulas/opaque.hpp"

namespace formulas {

// One thread's means of evaluating a few solutions at once.
class Batch {
 public:
  static constexpr int kWidest = 16;

  virtual ~Batch() = default;

  // For each solution in turn it writes the cost, and then the constraints.
  virtual void evaluate(std::span<const Words> solutions, double* outputs) = 0;

  int width = 1;  // the most solutions
  int work = 0;   // of one call
};

std::unique_ptr<Batch> one_by_one(const Opaque& function, double sign, int size);
std::unique_ptr<Batch> one_by_one(const Formula& formula);

// Runs through the graph once for several solutions, with vector instructions.
std::unique_ptr<Batch> in_lanes(const Graph& graph, const Domains& domains);
// The work for each of those solutions.
double work_in_lanes(const Graph& graph);

}  // namespace formulas
