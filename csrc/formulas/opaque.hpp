// A compiled function that could not be traced.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "spaces/draw.hpp"

namespace formulas {

struct Opaque {
  // Python refuses a longer tuple.
  static constexpr int kMostObjectives = 32;

  // It writes the total violation, and may alter the solution. It returns a cost that is one
  // number, and writes the entries of a tuple after the violation.
  using Function = double (*)(spaces::Word* solution, std::int64_t size, double* outputs);

  Function function = nullptr;
  // For a tuple, as in a `Weighing` of pyges/custom/weighing.py.
  std::vector<double> signs{}, weights{}, ceilings{}, fines{};
  bool finite = false;

  double operator()(spaces::Words& x, double& violation) const {
    if (weights.empty()) return function(x.data(), std::ssize(x), &violation);
    std::array<double, 1 + kMostObjectives> outputs{};
    double cost = function(x.data(), std::ssize(x), outputs.data());  // 0, or NaN if it raised
    violation = outputs[0];
    for (std::size_t k = 0; finite && k < signs.size(); ++k) {
      if (std::isinf(outputs[1 + k])) return std::numeric_limits<double>::infinity();
    }
    for (std::size_t k = 0; k < weights.size(); ++k) {
      const double value = signs[k] * outputs[1 + k];
      if (weights[k] != 0) cost += weights[k] * value;
      if (k < ceilings.size() && value > ceilings[k]) violation += fines[k] * (value - ceilings[k]);
    }
    return cost;
  }
};

}  // namespace formulas
