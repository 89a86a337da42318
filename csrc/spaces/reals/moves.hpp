// Moves of a single real number.
#pragma once

#include <algorithm>
#include <cmath>

#include "spaces/reals/box.hpp"

namespace spaces::reals {

// A few times the relative precision of a double. A smaller step would be lost in rounding.
inline constexpr double kResolution = 1e-15;
// As a part of the range. Shorter steps are left to `nudge`.
inline constexpr double kShortestLeap = 0.01;

// One coordinate takes a normal step, whose `size` is a part of its range.
inline Assign nudge(const Box& box, View x, int i, double size, ges::Random& random) {
  const double was = as_real(x[i]);
  const double step = std::max(size * box.width(i), kResolution * std::abs(was));
  const int j = random.other(x.size(), i);
  return box.move(x, i, was + step * random.normal(), j);
}

// One coordinate jumps far, or to any value, to find another basin.
inline Assign leap(const Box& box, View x, int i, ges::Random& random) {
  const double step = std::pow(kShortestLeap, random.uniform()) * box.width(i);
  const double value = random.coin() ? box.low[i] + random.uniform() * box.width(i)
                                     : as_real(x[i]) + (random.coin() ? step : -step);
  return box.move(x, i, value, random.other(x.size(), i));
}

}  // namespace spaces::reals
