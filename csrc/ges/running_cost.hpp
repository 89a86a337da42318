// A search that moves in place knows its parent's cost only as a sum of deltas. This says when that
// sum needs a full evaluation, and whether the deltas can still be trusted.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "ges/components.hpp"

namespace ges {

class RunningCost {
 public:
  explicit RunningCost(bool constrained) : trusted_(!constrained) {}

  // A delta says nothing of feasibility. So deltas stand in for evaluations only while the
  // problem is not known to have constraints, and every sum of them has been right.
  bool trusted() const { return trusted_; }
  void note(const Evaluation& full) { trusted_ &= full.feasible && std::isfinite(full.cost); }

  // Whether the parent has changed since it was evaluated in full.
  bool is_estimate() const { return moves_ > 0; }
  bool is_due() const { return moves_ >= interval_; }

  void add(double delta, Evaluation& parent) {
    scale_ = std::max(scale_, std::abs(parent.cost));
    parent.cost += delta;
    parent.objective += delta;
    ++moves_;
  }

  // Compares a sum of deltas with the full evaluation of the same solution.
  void compare(const Evaluation& estimate, const Evaluation& full) {
    note(full);
    const double scale = std::max(scale_, std::abs(full.cost));
    trusted_ &= std::abs(estimate.cost - full.cost) <= kTolerance * scale;
    if (is_due()) interval_ = std::min(2 * interval_, kLongestInterval);
  }

  // The parent's evaluation is a full one again.
  void restart() { moves_ = 0, scale_ = 0; }

 private:
  // Relative: far above rounding, and below any true mistake.
  static constexpr double kTolerance = 1e-9;
  // In accepted moves. It doubles from 1 up to this, so that wrong deltas and constraints show at
  // once, while right ones soon cost next to nothing.
  static constexpr std::uint64_t kLongestInterval = 1024;

  bool trusted_;
  std::uint64_t moves_ = 0, interval_ = 1;
  double scale_ = 0;  // the largest cost on the way, which sets the size of the rounding
};

}  // namespace ges
