// Real numbers within bounds, perhaps with a fixed sum.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "spaces/edit.hpp"

namespace spaces::reals {

struct Box {
  Reals low, high;
  bool has_total = false;
  double total = 0;

  int size() const { return static_cast<int>(low.size()); }
  double width(int i) const { return high[i] - low[i]; }
  double clamped(int i, double value) const { return std::clamp(value, low[i], high[i]); }

  // Coordinate i goes towards a value. With a total, coordinate j makes up for it.
  [[gnu::noinline]] Assign move(View x, int i, double value, int j) const {
    const double was = as_real(x[i]);
    value = clamped(i, value);
    if (!has_total) return value == was ? Assign{} : Assign{1, {i}, {as_word(value)}};
    // Taken from the total itself, so that rounding errors do not add up.
    double both = total;
    for (int k = 0; k < size(); ++k) both -= k == i || k == j ? 0 : as_real(x[k]);
    const double other = clamped(j, both - value);
    if (other != both - value) value = clamped(i, both - other);
    return i == j || value == was ? Assign{} : Assign{2, {i, j}, {as_word(value), as_word(other)}};
  }

  // Brings a point into the space. For a total, each coordinate then goes the same share of the
  // way to its bound, which unlike a projection leaves none stuck there.
  [[gnu::noinline]] Replace repaired(Reals& y) const {
    for (int i = 0; i < size(); ++i) y[i] = clamped(i, y[i]);
    if (has_total) {
      const Reals& end = std::reduce(y.begin(), y.end()) < total ? high : low;
      double way = 0;
      for (int i = 0; i < size(); ++i) way += end[i] - y[i];
      const double left = way == 0 ? 0 : (std::reduce(end.begin(), end.end()) - total) / way;
      for (int i = 0; i < size(); ++i) y[i] = clamped(i, end[i] + left * (y[i] - end[i]));
    }
    Replace point{Words(size())};
    std::transform(y.begin(), y.end(), point.values.begin(), as_word);
    return point;
  }
};

}  // namespace spaces::reals
