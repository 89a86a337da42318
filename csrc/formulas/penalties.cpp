#include "formulas/penalties.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace formulas {
namespace {

// These were found by trial on the public instances of docs/benchmarks.md.

// Of the stints. The best solutions lie on the border, and are reached most easily from outside.
constexpr double kFeasibleShare = 0.1;
// A weight's relative step is this over the root of the steps so far. Weights then find their level
// quickly, and later hold still enough for the chain to cool.
constexpr double kPace = 0.15, kLargestStep = 0.1;
// A spell on one side of the border that lasts this share of the steps so far doubles the pace.
constexpr double kLongSpell = 0.02, kShortestLongSpell = 10;
// A typical violation costs at least this share of the temperature. Less would not be felt either,
// and a weight that had sunk further would take long to come back.
constexpr double kLeastWeight = 0.1;
// A long spell of so many steps more with one unchanged violation is a trap. The weights then hold
// for so many times as long, so traps waste a fifth of a run at most.
constexpr double kShortestStandstill = 100, kBarredTimes = 4;

// Around the first weight, so that none overflows in a search that is never feasible.
constexpr double kRange = 1e30;
// The scale is folded in when that costs so many weights for each step, or after so many steps.
constexpr int kFoldedForEachStep = 16, kMostUnfolded = 256;

}  // namespace

void Penalties::recount() {
  for (int k = 0; k < std::ssize(values); ++k) note(k);
  add_up();
}

void Penalties::calibrate(double cost, double violation) {
  typical_violation_ = violation;
  scale_ = first_weight_ = cost / violation;
  add_up();
}

// The scale steers the share of feasible stints. Within it, what is often broken gets dearer at the
// expense of the rest.
void Penalties::adapt(double temperature, bool quenches, bool apart) {
  if (values.empty()) return;
  const bool feasible = broken_.empty();
  spell_ = feasible == std::exchange(was_feasible_, feasible) ? spell_ + 1 : 0;
  const double pace = kPace / std::sqrt(++steps_);
  const double urgency = 1 + spell_ / (kLongSpell * steps_ + kShortestLongSpell);
  const double present = violation();
  standstill_ =
      !feasible && present == std::exchange(last_violation_, present) ? standstill_ + 1 : 0;
  if (standstill_ > 0 && broken_[0] != std::exchange(first_broken_, broken_[0])) standstill_ = 0;
  // In a quench the weights only climb, so that the descent ends feasible.
  const double lack = (!quenches && --barred_ < 0 ? kFeasibleShare : 1) - feasible;
  scale_ *= 1 + std::clamp(pace * urgency * lack, -kLargestStep, kLargestStep);
  if (apart) {
    for (const int k : broken_) weights_[k] *= 1 + pace;
    scale_ /= 1 + pace * broken_.size() / values.size();
  }
  if (++unfolded_ > std::min<int>(values.size() / kFoldedForEachStep, kMostUnfolded))
    fold_scale_into_weights(temperature);
  add_up();
}

bool Penalties::gives_up() {
  if (standstill_ < kLongSpell * steps_ + kShortestStandstill) return false;
  barred_ = kBarredTimes * std::exchange(standstill_, 0);
  return true;
}

void Penalties::add_up() {
  total_ = 0;
  for (const int k : broken_) total_ += scale_ * weights_[k] * values[k];
}

void Penalties::fold_scale_into_weights(double temperature) {
  const double least =
      std::max(kLeastWeight * temperature / typical_violation_, first_weight_ / kRange);
  for (double& weight : weights_)
    weight = std::max(least, std::min(weight * scale_, first_weight_ * kRange));
  scale_ = 1, unfolded_ = 0;
}

[[gnu::cold]] void Penalties::serialize(ges::Archive& archive) {
  archive("values", std::span(values))("weights", std::span(weights_))("ranks", std::span(ranks_));
  archive("broken", broken_)("scale", scale_)("total", total_)("first_weight", first_weight_);
  archive("typical_violation", typical_violation_)("steps", steps_)("spell", spell_);
  archive("unfolded", unfolded_)("was_feasible", was_feasible_)("first_broken", first_broken_);
  archive("last_violation", last_violation_)("standstill", standstill_)("barred", barred_);
}

}  // namespace formulas
