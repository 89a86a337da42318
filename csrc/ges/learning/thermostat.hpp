// A temperature that needs no knowledge of the cost's scale.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "ges/archive.hpp"
#include "ges/components.hpp"

namespace ges {

// Steers the temperature so that a set share of the worse offspring is accepted: each one that is
// drawn warms it a little, and each one that is accepted cools it. That share falls over the run,
// whose last part is a quench to zero.
//
// A mutator that learns to propose small rises would meet that share while the temperature is still
// too low for a large one. With `has_floor`, the first offspring therefore come from uniform moves,
// and early on the temperature stays above a part of what those change.
class Thermostat {
 public:
  // `heat` is the share at the start.
  Thermostat(double heat, bool has_floor)
      : heat_(heat), unsampled_(heat > 0 && has_floor ? kSamples : 0) {}

  double temperature() const { return std::max(temperature_, floor_ * scale_) * damping_; }
  bool sampling() const { return unsampled_ > 0; }
  bool quenching() const { return damping_ < 1; }

  // From 0 to 1.
  void set_progress(double progress) {
    damping_ = std::min(1.0, (1 - progress) / kQuench);
    share_ = heat_ * std::pow(kLastShare, progress) * damping_;
    warming_ = std::exp(kGain * share_);
    const double early = std::max(0.0, 1 - progress / kEndOfFloor);
    floor_ = kFirstFloor * early * early * early * early;
  }

  // The floor's scale is the upper quartile of the first changes.
  void sample(double change) {
    if (!sampling()) return;
    if (change != 0 && std::isfinite(change)) samples_.push_back(std::abs(change));
    if (--unsampled_ > 0 || samples_.empty()) return;
    std::sort(samples_.begin(), samples_.end());
    scale_ = samples_[samples_.size() * 3 / 4];
  }

  // An offspring is worse than its parent by so much.
  void drew_worse(double rise) {
    if (!(rise < kInfinity)) return;
    highest_ = std::max(highest_, rise);
    if (temperature_ > 0) {
      temperature_ = std::min(temperature_ * warming_, highest_);
      return;
    }
    if (share_ == 0) return;
    // The first temperature is the least of 1 / share rises: about that share of them is below it.
    least_ = std::min(least_, rise);
    if ((awaited_ -= share_) <= 0) temperature_ = least_;
  }

  void accepted_worse() {
    temperature_ = std::max(temperature_ * std::exp(-kGain), floor_ * scale_);
  }

  void serialize(Archive& archive) {
    archive("unsampled", unsampled_)("samples", samples_)("scale", scale_)("share", share_);
    archive("warming", warming_)("floor", floor_)("damping", damping_);
    archive("temperature", temperature_)("awaited", awaited_);
    archive("least_rise", least_)("highest_rise", highest_);
  }

 private:
  // These were found by trial on the public instances of docs/benchmarks.md.

  // The share at the end, as a part of the first. Below that a search hardly moves.
  static constexpr double kLastShare = 1.0 / 25;
  // The last part of the run, which descends to a local optimum.
  static constexpr double kQuench = 0.1;
  // The temperature's relative step, so it follows the last twenty or so accepted rises.
  static constexpr double kGain = 0.05;
  // Enough for a quartile, and few against even a small budget.
  static constexpr int kSamples = 40;
  // The floor starts at this part of the scale, and has faded by this part of the run.
  static constexpr double kFirstFloor = 0.2, kEndOfFloor = 0.7;

  const double heat_;
  int unsampled_;
  std::vector<double> samples_;
  double scale_ = 0;
  double share_ = 0, warming_ = 1, floor_ = 0, damping_ = 1;
  double temperature_ = 0;
  double awaited_ = 1, least_ = kInfinity, highest_ = 0;
};

}  // namespace ges
