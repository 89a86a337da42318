// How long a search polishes the user's `start` before it heats it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "ges/archive.hpp"
#include "ges/components.hpp"

namespace ges {

// Heat melts a good start, and a short run cannot build its like again. So the search first accepts
// nothing worse, until that gains no more or the start turns out to be poor. It then cools as usual
// over the rest of the budget, which can no longer lose what the polish has found.
class WarmStart {
 public:
  WarmStart() = default;
  WarmStart(const Evaluation& start, std::size_t variables)
      : variables_(std::max<double>(variables, kLeastVariables)), best_(start) {}

  bool polishing() const { return polishing_; }

  // The run has made so many evaluations, of which this is the last.
  void see(const Evaluation& evaluation, std::uint64_t evaluations) {
    trials_ = static_cast<double>(evaluations);
    if (evaluation.beats(best_)) best_ = evaluation, ++gains_, gained_at_ = trials_;
  }

  // Takes the share of the budget that has gone, or 0 if there is no budget. Gives the share that
  // has gone of what the polish left.
  double update(double used) {
    if (polishing_) {
      polishing_ = !is_done(used > 0 ? trials_ / variables_ * (1 - used) / used : kInfinity);
      ended_at_ = used;
    }
    return used < 1 ? std::max(0.0, used - ended_at_) / (1 - ended_at_) : 1;
  }

  void serialize(Archive& archive) {
    archive("variables", variables_)("best", best_)("polishing", polishing_)("trials", trials_);
    archive("gains", gains_)("gained_at", gained_at_)("ended_at", ended_at_);
  }

 private:
  // These were found by trial on tours, quadratic assignment, cuts, colourings and knapsacks, from
  // starts of four qualities, with 10 to 500 evaluations for each variable.

  // A smaller solution, or one that is encoded as a handle, still needs some hundred trials.
  static constexpr double kLeastVariables = 20;
  // The trials for each variable without a gain, after which few gains are left to find.
  static constexpr double kPatience = 20;
  // With so many evaluations left for each variable, cooling beats a polish that drags on.
  static constexpr double kAmple = 150;
  // The gains for each variable that mend a few faults in a good start.
  static constexpr double kFewGains = 0.15;
  // Beyond those, a start is as poor as a random one if this share of the trials gain.
  static constexpr double kPoorShare = 0.15;
  // Or it is poor for its budget, which at that rate would buy so many gains for each variable.
  static constexpr double kGainsToRebuild = 3;

  // `left` is the budget, in evaluations for each variable.
  bool is_done(double left) const {
    const double poor_share = std::min(kPoorShare, kGainsToRebuild / left);
    if (gains_ > kFewGains * variables_ && gains_ > poor_share * trials_) return true;
    return trials_ - (left > kAmple ? 0 : gained_at_) >= kPatience * variables_;
  }

  double variables_ = kLeastVariables;
  Evaluation best_;
  bool polishing_ = true;
  double trials_ = 0, gains_ = 0, gained_at_ = 0;
  double ended_at_ = 0;  // the share of the budget that the polish took
};

}  // namespace ges
