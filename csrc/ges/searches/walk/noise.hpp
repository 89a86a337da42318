// A walk on a noisy function evaluates its parent again and again, and goes by the mean. A parent
// that was accepted on a lucky sample would otherwise never be replaced.
#pragma once

#include <cstdint>

#include "ges/archive.hpp"
#include "ges/components.hpp"

namespace ges {

class Resampling {
 public:
  explicit Resampling(bool noisy) : noisy_(noisy) {}

  // Whether the next evaluation goes to the parent.
  bool is_due(Random& random) const { return noisy_ && random.uniform() < kShare; }
  // Whether the parent's evaluation rests on more than one sample.
  bool confirmed() const { return samples_ > 1; }

  // There is a new parent.
  void restart() { samples_ = 1; }

  // Both must be feasible, or neither.
  void add(const Evaluation& sample, Evaluation& mean) {
    const double share = 1.0 / ++samples_;
    mean.cost = (1 - share) * mean.cost + share * sample.cost;
    mean.objective = (1 - share) * mean.objective + share * sample.objective;
  }

  void serialize(Archive& archive) { archive("samples", samples_); }

 private:
  // Of the evaluations. A lucky parent is then found out within a few offspring.
  static constexpr double kShare = 0.25;

  const bool noisy_;
  std::uint64_t samples_ = 0;
};

}  // namespace ges
