// What a unit of violation costs.
#pragma once

#include <algorithm>
#include <cmath>

#include "ges/archive.hpp"
#include "ges/components.hpp"

namespace ges {

// A step from one solution to another.
struct Change {
  double objective = 0, violation = 0;
};

// The weight rises while the walk is infeasible and falls while it is feasible, which keeps the
// walk near the border, where the best solutions lie.
class Penalty {
 public:
  // Infinite until both the objective and the violation have shown their scales.
  double weight() const { return weight_; }

  void saw(const Change& change) {
    if (seen_ == kSamples || !std::isfinite(change.objective + change.violation)) return;
    objectives_ += std::abs(change.objective);
    violations_ += std::abs(change.violation);
    seen_ += change.violation != 0;
    if (objectives_ > 0 && violations_ > 0) weight_ = first_ = objectives_ / violations_;
    if (objectives_ == 0 && seen_ == kSamples) weight_ = first_ = 1;  // only the violation matters
  }

  // `pace` is the most that the weight's logarithm may change.
  void adapt(bool feasible, double pace) {
    met_feasible_ |= feasible;
    if (seen_ < kSamples || weight_ == kInfinity) return;
    const double step = pace * (met_feasible_ ? kFeasibleShare - feasible : 1);
    weight_ = std::clamp(weight_ * (1 + step), first_ / kRange, first_ * kRange);
  }

  void keep(Archive& archive) {
    archive(weight_, first_, objectives_, violations_, seen_, met_feasible_);
  }

 private:
  static constexpr int kSamples = 10;
  static constexpr double kFeasibleShare = 0.3;  // of the walk's time
  static constexpr double kRange = 1e9;

  double weight_ = kInfinity, first_ = 0;
  double objectives_ = 0, violations_ = 0;
  int seen_ = 0;
  bool met_feasible_ = false;
};

}  // namespace ges
