// A formula as a linear programme, if it is one.
#pragma once

#include <optional>
#include <vector>

#include "formulas/graph.hpp"

namespace formulas {

// pyges/custom/formulas/linear.py explains it. A row of `terms` has its row, place, value and
// coefficient.
struct Linear {
  std::vector<double> terms, constants;
};

// Of a simplified graph.
std::optional<Linear> as_linear(const Graph& graph);

}  // namespace formulas
