// A temperature that needs no knowledge of the cost's scale.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "ges/archive.hpp"
#include "ges/components.hpp"

namespace ges {

// Steers the temperature so that a set share of the worse offspring is accepted. That share falls
// over the run, whose last part cools to zero.
//
// A walk that picks its moves for their small rises would meet that share while still too cold to
// make a large one. With `has_floor`, its first offspring are therefore samples of blind moves, and
// early on the temperature stays above a part of what those change.
class Thermostat {
 public:
  Thermostat(double heat, bool has_floor)
      : heat_(heat), unsampled_(heat > 0 && has_floor ? kSamples : 0) {}

  double temperature() const { return std::max(temperature_, floor_ * scale_) * damping_; }
  bool sampling() const { return unsampled_ > 0; }
  bool quenching() const { return damping_ < 1; }

  void set_progress(double progress) {
    damping_ = std::min(1.0, (1 - progress) / kQuench);
    share_ = heat_ * std::pow(kLastShare, progress) * damping_;
    warming_ = std::exp(kGain * share_);
    const double early = std::max(0.0, 1 - progress / kEndOfFloor);
    floor_ = kFirstFloor * early * early * early * early;
  }

  void sample(double change) {
    if (!sampling()) return;
    if (change != 0 && std::isfinite(change)) samples_.push_back(std::abs(change));
    if (--unsampled_ > 0 || samples_.empty()) return;
    std::ranges::sort(samples_);
    scale_ = samples_[samples_.size() * 3 / 4];
  }

  // Hears of an offspring that is worse than its parent, and of one that was accepted all the same.
  void saw(double rise) {
    if (!(rise < kInfinity)) return;
    highest_ = std::max(highest_, rise);
    if (temperature_ > 0) {
      temperature_ = std::min(temperature_ * warming_, highest_);
      return;
    }
    // The least of 1 / share rises is about the one that this share of them stays under.
    least_ = std::min(least_, rise);
    if ((awaited_ -= share_) <= 0) temperature_ = least_;
  }

  void climbed() { temperature_ = std::max(temperature_ * std::exp(-kGain), floor_ * scale_); }

  void keep(Archive& archive) {
    archive(unsampled_, samples_, scale_, share_, warming_, floor_, damping_);
    archive(temperature_, awaited_, least_, highest_);
  }

 private:
  static constexpr double kLastShare = 1.0 / 25;
  static constexpr double kQuench = 0.1;
  static constexpr double kGain = 0.05;
  static constexpr int kSamples = 40;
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
