#include "formulas/penalties.hpp"
#include "ges/tune.hpp"

namespace formulas {

void Penalties::adapt(double pace, double allowed, bool apart) {
  if (values.empty()) return;
  const double count = broken_.size();
  const double common = apart ? TUNE(common, 0.1) : 1;
  scale_ *= 1 + common * pace * std::clamp((count - allowed) / std::max(allowed, 1.0), -1.0, 1.0);
  if (apart) {
    for (const int k : broken_) weights_[k] = std::min(weights_[k] * (1 + pace), 1e100);
    scale_ /= 1 + pace * count / values.size();
  }
  scale_ = std::clamp(scale_, first_scale_ * 1e-100, first_scale_ * 1e9);
  add_up();
}

}  // namespace formulas
