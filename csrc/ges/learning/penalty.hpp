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

// The weight rises while the search is infeasible and falls while it is feasible. That keeps it
// near the border of the feasible solutions, where the best ones lie.
class AdaptivePenalty {
 public:
  // Infinite until both the objective and the violation have changed.
  double weight() const { return weight_; }

  // The first weight makes a typical change of the violation worth one of the objective.
  void sample(const Change& change) {
    if (samples_ == kSamples || !std::isfinite(change.objective + change.violation)) return;
    objectives_ += std::abs(change.objective);
    violations_ += std::abs(change.violation);
    samples_ += change.violation != 0;
    if (objectives_ > 0 && violations_ > 0) weight_ = first_ = objectives_ / violations_;
    // With a constant objective any weight will do.
    if (objectives_ == 0 && samples_ == kSamples) weight_ = first_ = 1;
  }

  // `pace` is the most that the weight's logarithm may change.
  void adapt(bool feasible, double pace) {
    met_feasible_ |= feasible;
    if (samples_ < kSamples || weight_ == kInfinity) return;
    const double step = pace * (met_feasible_ ? kFeasibleShare - feasible : 1);
    weight_ = std::clamp(weight_ * (1 + step), first_ / kRange, first_ * kRange);
  }

  void serialize(Archive& archive) {
    archive("weight", weight_)("first_weight", first_)("met_feasible", met_feasible_);
    archive("samples", samples_)("objective_changes", objectives_);
    archive("violation_changes", violations_);
  }

 private:
  // Enough for an order of magnitude, which is all that the first weight needs.
  static constexpr int kSamples = 10;
  // Of the search's time. It finds its records there, and its short cuts outside.
  static constexpr double kFeasibleShare = 0.3;
  // Around the first weight, so that a search that is never feasible cannot make it overflow.
  static constexpr double kRange = 1e9;

  double weight_ = kInfinity, first_ = 0;
  double objectives_ = 0, violations_ = 0;  // the sums of the samples' sizes
  int samples_ = 0;
  bool met_feasible_ = false;
};

}  // namespace ges
