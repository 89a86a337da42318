// The random source. pyges/ges/random.py is its twin, and the two must give the same numbers.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace ges {

// Layers of equal area under the normal density (Marsaglia and Tsang 2000).
struct Ziggurat {
  static constexpr int kLayers = 256;
  static constexpr double kTail = 3.6541528853610088;
  static constexpr double kArea = 0.00492867323399;

  static double density(double x) { return std::exp(-0.5 * x * x); }

  Ziggurat() {
    edge[0] = kArea / density(kTail);
    edge[1] = kTail;
    for (int i = 2; i < kLayers; ++i) {
      edge[i] = std::sqrt(-2 * std::log(kArea / edge[i - 1] + density(edge[i - 1])));
    }
    for (int i = 0; i <= kLayers; ++i) height[i] = density(edge[i]);
  }

  std::array<double, kLayers + 1> edge{}, height{};
};

inline const Ziggurat kZiggurat;

// Wang Yi's wyrand: one word of state, so a stream for each offspring costs next to nothing.
class Random {
 public:
  explicit Random(std::uint64_t seed = 0) : state_(seed) {}

  // An independent stream for each key, whichever thread asks for it.
  static Random stream(std::uint64_t seed, std::uint64_t generation, std::uint64_t index) {
    return streams(seed, generation).stream(index);
  }

  // The same in two steps, of which a generation needs the first only once.
  static Random streams(std::uint64_t seed, std::uint64_t generation) {
    return Random(mix(mix(seed + kStep) + generation));
  }
  Random stream(std::uint64_t index) const { return Random(mix(state_ + index)); }

  std::uint64_t bits() {
    state_ += kStep;
    return folded_product(state_, state_ ^ 0xE7037ED1A0B428DB);
  }

  // Uniform in [0, n).
  int below(std::size_t n) { return static_cast<int>((bits() >> 32) * n >> 32); }

  // Uniform in [0, n), but never `taken`. Gives `taken` itself when there is no other.
  int other(std::size_t n, int taken) {
    const int next = taken + 1 + below(n - 1);
    return next < static_cast<int>(n) ? next : next - static_cast<int>(n);
  }

  // In [0, 1), from the high bits.
  static double fraction(std::uint64_t word) {
    return static_cast<double>(static_cast<std::int64_t>(word >> 11)) * 0x1p-53;
  }

  // Uniform in [0, 1).
  double uniform() { return fraction(bits()); }

  bool coin() { return bits() >> 63; }

  double normal() {
    const std::uint64_t word = bits();
    const std::size_t layer = word % Ziggurat::kLayers;
    const double x = (2 * fraction(word) - 1) * kZiggurat.edge[layer];
    if (std::abs(x) < kZiggurat.edge[layer + 1]) [[likely]] {
      return x;
    }
    return Random(bits()).normal_at_edge(layer, x);
  }

  template <class Items>
  const auto& pick(const Items& items) {
    return items[below(items.size())];
  }

  template <class Items>
  void shuffle(Items& items) {
    for (std::size_t n = items.size(); n > 1; --n) std::swap(items[n - 1], items[below(n)]);
  }

  void serialize(auto& archive) { archive("state", state_); }

 private:
  static constexpr std::uint64_t kStep = 0xA0761D6478BD642F;

  // The two halves of the 128-bit product, xored.
  static std::uint64_t folded_product(std::uint64_t a, std::uint64_t b) {
#ifdef _MSC_VER
    return (a * b) ^ __umulh(a, b);
#else
    const __uint128_t product = static_cast<__uint128_t>(a) * b;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
#endif
  }

  // SplitMix64's finaliser.
  static std::uint64_t mix(std::uint64_t z) {
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
  }

  // The rare case runs on a generator of its own, which lets the caller's stay in a register.
  [[gnu::noinline]] double normal_at_edge(std::size_t layer, double x) {
    if (layer == 0) return std::copysign(tail(), x);
    const double low = kZiggurat.height[layer], high = kZiggurat.height[layer + 1];
    return low + uniform() * (high - low) < Ziggurat::density(x) ? x : normal();
  }

  double tail() {
    while (true) {
      const double x = -std::log(1 - uniform()) / Ziggurat::kTail;
      if (-2 * std::log(1 - uniform()) > x * x) return Ziggurat::kTail + x;
    }
  }

  std::uint64_t state_;
};

}  // namespace ges
