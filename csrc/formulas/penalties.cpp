#include "formulas/penalties.hpp"
#include "ges/tune.hpp"

namespace formulas {

void Penalties::adapt(double pace, double allowed, bool apart) {
  if (values.empty()) return;
  scale_ *= 1 + TUNE(common, 1) * pace * (allowed - broken_.empty());
  for (const int k : broken_) weights_[k] = std::min(weights_[k] * (1 + apart * TUNE(own, 1) * pace), 1e100);
  if (apart) scale_ /= 1 + TUNE(own, 1) * pace * broken_.size() / values.size();
  scale_ = std::clamp(scale_, first_scale_ * 1e-100, first_scale_ * 1e9);
  add_up();
}

}  // namespace formulas
