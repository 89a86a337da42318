// Distributions in tables, so that one random word serves several draws and none of them branches.
// pyges/reference/quantiles.py is its twin.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace ges {

// The middles of 1,024 slices of equal chance, rounded so that every platform has the same.
inline const auto kNormalQuantiles = [] {
  std::array<float, 1024> quantiles;
  double x = 0;
  for (std::size_t i = quantiles.size() / 2; i < quantiles.size(); ++i) {
    for (int newton = 0; newton < 5; ++newton) {
      const double short_by =
          (i + 0.5) / quantiles.size() - std::erfc(-x / std::numbers::sqrt2) / 2;
      x += short_by * std::sqrt(2 * std::numbers::pi) * std::exp(x * x / 2);
    }
    quantiles[i] = static_cast<float>(std::round(x * 0x1p16) * 0x1p-16);
    quantiles[quantiles.size() - 1 - i] = -quantiles[i];
  }
  return quantiles;
}();

// Reads the low ten bits.
inline double normal_quantile(std::uint64_t bits) { return kNormalQuantiles[bits % 1024]; }

// Likewise for the exponential distribution. Metropolis's rule draws from it for every move, and
// the table spares a logarithm.
inline const auto kExponentialQuantiles = [] {
  std::array<float, 2048> quantiles;
  for (std::size_t i = 0; i < quantiles.size(); ++i) {
    quantiles[i] = static_cast<float>(-std::log((i + 0.5) / quantiles.size()));
  }
  return quantiles;
}();

class alignas(32) Binomial {
 public:
  static constexpr int kMostTrials = 16;

  Binomial(int trials, double success) {
    std::array<double, kMostTrials + 1> chances{1};
    for (int trial = 1; trial <= trials; ++trial) {
      for (int k = trial; k > 0; --k) chances[k] += success * (chances[k - 1] - chances[k]);
      chances[0] *= 1 - success;
    }
    double at_most = 0;
    for (int k = 0; k < kMostTrials; ++k) {
      at_most += chances[k];
      last_[k] = static_cast<std::int16_t>(std::lround(at_most * kSlices) - 1);
    }
  }

  // Reads the low fifteen bits.
  int quantile(std::uint64_t bits) const {
    const auto slice = static_cast<std::int16_t>(bits % kSlices);
#ifdef __SSE2__
    const auto passed = [&](int half) {
      return _mm_cmpgt_epi16(_mm_set1_epi16(slice),
                             _mm_load_si128(reinterpret_cast<const __m128i*>(&last_[8 * half])));
    };
    return std::countr_one<unsigned>(_mm_movemask_epi8(_mm_packs_epi16(passed(0), passed(1))));
#else
    return static_cast<int>(std::ranges::count_if(last_, [&](int last) { return slice > last; }));
#endif
  }

 private:
  static constexpr int kSlices = 1 << 15;

  std::array<std::int16_t, kMostTrials> last_;  // by count of successes, its last slice
};

}  // namespace ges
