// A temperature that needs no knowledge of the cost's scale.
#pragma once

#include <algorithm>
#include <cmath>

#include "ges/components.hpp"

namespace ges {

// Steers the temperature so that a set share of the worse offspring is accepted. That share falls
// over the run, whose last part cools to zero.
class Thermostat {
 public:
  explicit Thermostat(double heat) : heat_(heat) {}

  double temperature() const { return temperature_ * damping_; }

  void set_progress(double progress) {
    share_ = heat_ * std::pow(kLastShare, progress);
    warming_ = std::exp(kGain * share_);
    damping_ = std::min(1.0, (1 - progress) / kQuench);
  }

  // Hears of an offspring that is worse than its parent, and of one that was accepted all the same.
  void saw(double rise) {
    if (damping_ < 1 || !(rise < kInfinity)) return;
    highest_ = std::max(highest_, rise);
    if (temperature_ > 0) {
      temperature_ = std::min(temperature_ * warming_, highest_);
      return;
    }
    // The least of 1 / share rises is about the one that this share of them stays under.
    least_ = std::min(least_, rise);
    if ((awaited_ -= share_) <= 0) temperature_ = least_;
  }

  void climbed() {
    if (damping_ == 1) temperature_ *= std::exp(-kGain);
  }

 private:
  static constexpr double kLastShare = 1.0 / 32;
  static constexpr double kQuench = 0.1;
  static constexpr double kGain = 0.05;

  const double heat_;
  double share_ = 0, warming_ = 1, damping_ = 1;
  double temperature_ = 0;
  double awaited_ = 1, least_ = kInfinity, highest_ = 0;
};

}  // namespace ges
