#include "formulas/penalties.hpp"
#include "ges/tune.hpp"

namespace formulas {

void Penalties::adapt(double temperature, double share, bool apart) {
  if (values.empty()) return;
  const bool feasible = broken_.empty();
  run_ = feasible == std::exchange(was_feasible_, feasible) ? run_ + 1 : 0;
  const double pace = TUNE(pace, 0.15) / std::sqrt(++steps_);
  const double urgency = 1 + run_ / (TUNE(tau, 0.02) * steps_ + 10);
  scale_ *= 1 + std::clamp(TUNE(common, 1) * pace * urgency * (share - feasible), -0.1, 0.1);
  if (apart) {
    for (const int k : broken_) weights_[k] *= 1 + TUNE(own, 1) * pace;
    scale_ /= 1 + TUNE(own, 1) * pace * broken_.size() / values.size();
  }
  if (++unfolded_ >= std::min<std::size_t>(values.size() / 16 + 1, 256)) {
    const double least = TUNE(floor, 0.1) * temperature / unit_;
    for (double& weight : weights_) weight = std::clamp(weight * scale_, std::max(least, first_ * 1e-15), first_ * 1e15);
    scale_ = 1, unfolded_ = 0;
  }
  add_up();
}

}  // namespace formulas
