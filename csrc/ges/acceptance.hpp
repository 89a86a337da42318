// The rules by which a search accepts a worse solution. Each gives an allowance: the most that the
// next move may raise the energy.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "ges/quantiles.hpp"
#include "ges/random.hpp"

namespace ges {

// Metropolis's rule is the temperature times this variate. The table ends at a chance of 1 in
// 4,096, which a chain meets thousands of times a second, so its last slice draws again.
[[gnu::always_inline]] inline double draw_exponential(Random& random) {
  const auto& quantiles = kExponentialQuantiles;
  const int slice = random.below(quantiles.size());
  return slice > 0 ? quantiles[slice] : std::log(1.0 * quantiles.size()) + random.pick(quantiles);
}

// Late acceptance (Burke and Bykov): a move may lead as high as the energy was so many moves ago.
class LateEnergies {
 public:
  LateEnergies(std::size_t length, double energy) : energies_(length, energy) {}

  // `energy` is the present one, which the last move left.
  double allowance(double energy) {
    energies_[next_] = energy;
    if (++next_ == energies_.size()) next_ = 0;
    return energies_[next_] > energy ? energies_[next_] - energy : 0;
  }

 private:
  std::vector<double> energies_;
  std::size_t next_ = 0;
};

// A descent's allowance is the negative of this. A smaller gain is rounding, and following it could
// circle for ever.
inline double least_gain(double energy) {
  constexpr double kRounding = 1e-12;  // relative
  const double size = std::isfinite(energy) ? std::abs(energy) : 0;
  return std::max(kRounding * size, std::numeric_limits<double>::min());
}

}  // namespace ges
