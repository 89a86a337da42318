// How far NumPy's value of an output may lie from ours, since it adds in another order.
#pragma once

#include <span>
#include <vector>

#include "formulas/graph.hpp"

namespace formulas {

class Rounding {
 public:
  // `exact` says of each node whether it is free of rounding.
  Rounding(const Graph& graph, std::span<const char> exact, std::span<const int> outputs);

  bool spares_all() const { return spares_all_; }
  bool spares_outputs() const { return nodes_.empty(); }

  // Fills in each node's error at these values. With `nearby` it also counts the terms that a
  // maximum or a condition now leaves out. Says whether a comparison or a whole part is in doubt.
  bool bound(std::span<const double> values, bool nearby, std::vector<double>& errors) const;

 private:
  const Graph& graph_;
  const bool spares_all_;
  std::vector<int> nodes_;  // those with rounding that an output reads, in their order
};

}  // namespace formulas
