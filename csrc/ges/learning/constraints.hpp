// How a walk or a chain weighs a violation against the objective, and what it does when that fails
// to lead it back to feasible solutions.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "ges/learning/penalty.hpp"

namespace ges {

class ConstraintHandling {
 public:
  // With `calls_user`, an infeasible solution's cost is its violation. Any other problem has
  // weighed the violation into its cost already, and a walk that does not `learn` keeps to that.
  ConstraintHandling(bool calls_user, bool learns, bool feasible_first)
      : calls_user_(calls_user),
        learns_(learns),
        fixed_weight_(calls_user || feasible_first ? kInfinity : 1) {}

  double violation(const Evaluation& e) const {
    return e.feasible ? 0 : calls_user_ ? e.cost : std::max(kLeastViolation, e.cost - e.objective);
  }

  // Its cost, apart from any violation.
  static double value(const Evaluation& e) { return e.feasible ? e.cost : e.objective; }

  Change between(const Evaluation& from, const Evaluation& to) const {
    // Infinity less infinity would be NaN.
    const auto step = [](double a, double b) { return a == b ? 0 : b - a; };
    return {step(value(from), value(to)), step(violation(from), violation(to))};
  }

  // Of a unit of violation.
  double weight() const {
    return barred_ > 0 ? kInfinity : learns_ ? penalty_.weight() : fixed_weight_;
  }

  double weigh(const Change& change) const {
    if (change.violation == 0) return change.objective;
    const double penalty = weight() * change.violation;
    return std::isinf(penalty) ? penalty : change.objective + penalty;
  }

  // A longer run can afford a steadier weight.
  void expect(double evaluations) { pace_ = std::min(kFastestPace, 1 / std::sqrt(evaluations)); }

  void sample(const Change& change) { penalty_.sample(change); }

  // After each evaluation, with whether the parent is then feasible.
  void update(bool feasible) {
    if (barred_ > 0) {
      --barred_;
    } else {
      penalty_.adapt(feasible, pace_);
    }
    infeasible_ = feasible ? 0 : infeasible_ + 1;
  }

  // Whether the parent has stayed infeasible although the weight has grown many times over.
  bool trapped() const { return infeasible_ * pace_ > kMostGrowth; }

  // The walk starts from another solution. If it was trapped, it now refuses every infeasible
  // offspring for a while.
  void restart() {
    if (trapped()) barred_ = kBarredTimes * infeasible_;
    infeasible_ = 0;
  }

  void serialize(Archive& archive) {
    archive("penalty", penalty_)("pace", pace_)("infeasible", infeasible_)("barred", barred_);
  }

 private:
  // Positive, for a problem whose cost has no penalty for being infeasible.
  static constexpr double kLeastViolation = 1e-300;
  // The weight's relative step in the shortest runs, where it must find its level quickly.
  static constexpr double kFastestPace = 0.05;
  // The sum of the paces. The weight has then grown some 400 times or more, and more will not help.
  static constexpr double kMostGrowth = 20;
  // The bar lasts this many times as long as the trap did, so traps waste a fifth of a run at most.
  static constexpr std::uint64_t kBarredTimes = 4;

  const bool calls_user_, learns_;
  const double fixed_weight_;
  AdaptivePenalty penalty_;
  double pace_ = 0;
  std::uint64_t infeasible_ = 0;  // evaluations in a row after which the parent was infeasible
  std::uint64_t barred_ = 0;      // evaluations for which infeasible offspring are still refused
};

}  // namespace ges
