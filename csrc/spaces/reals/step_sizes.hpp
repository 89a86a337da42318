// The step size of `nudge` for each coordinate, as a part of the coordinate's range.
#pragma once

#include <algorithm>
#include <cmath>

#include "ges/archive.hpp"
#include "spaces/draw.hpp"

namespace spaces::reals {

class StepSizes {
 public:
  explicit StepSizes(int n) : sizes_(n, kFirst) {}

  double operator[](int i) const { return sizes_[i]; }

  // The one-fifth success rule.
  void nudged(int i, bool succeeded) {
    sizes_[i] = std::clamp(sizes_[i] * std::exp(succeeded ? kGrowth : -kDecay), kLeast, 1.0);
  }

  // A leap has found a better basin, for which the old step may be far too short.
  void leapt(int i) { sizes_[i] = std::max(sizes_[i], kLeastAfterLeap); }

  // Another move has changed the coordinate, and correcting that may take as long a step. So the
  // size becomes the geometric mean of the two.
  void displaced(int i, double distance, double range) {
    sizes_[i] = std::sqrt(sizes_[i] * distance / range);
  }

  void serialize(ges::Archive& archive);

 private:
  // In the size's logarithm. Four failures undo one success, so it settles where one step in five
  // succeeds.
  static constexpr double kGrowth = 1, kDecay = kGrowth / 4;
  // Keeps a size from reaching zero, from which it could not grow.
  static constexpr double kLeast = 1e-100;
  // These two were found by trial on the public instances of docs/benchmarks.md.
  static constexpr double kFirst = 0.1, kLeastAfterLeap = 1e-3;

  Reals sizes_;
};

}  // namespace spaces::reals
