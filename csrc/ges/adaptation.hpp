// Algorithms 2 and 3: how the genes start, and how they drift.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "ges/individual.hpp"
#include "ges/quantiles.hpp"
#include "ges/random.hpp"
#include "ges/settings.hpp"

namespace ges {

inline constexpr double kSigmaStep = 0.001;
inline constexpr double kLargestSigma = 3;

// Algorithm 2. Without adaptation, everyone has the middle of each range for good.
inline Genome build_mutation_vectors(const Settings& settings, Random& random) {
  Genome genome;
  for (const int nap : settings.nap) {
    genome.genes.push_back(settings.adapt ? Gene{random.uniform(), 1 + random.below(nap)}
                                          : Gene{0.5, (1 + nap) / 2});
  }
  genome.sigma_real = settings.sigma_real < 0 ? random.uniform() : settings.sigma_real;
  genome.sigma_binomial = settings.sigma_binomial < 0 ? random.uniform() : settings.sigma_binomial;
  genome.order.resize(settings.neighborhoods.size());
  std::iota(genome.order.begin(), genome.order.end(), 0);
  random.shuffle(genome.order);
  return genome;
}

// std::clamp branches, and these bounds are hit too unpredictably for that.
template <class T>
T bounded(T value, T low, T high) {
  return std::min(high, std::max(low, value));
}

// The successes in ten trials, for each 1,024th of a chance.
inline const auto kStrengthSteps = [] {
  std::vector<Binomial> steps;
  for (int k = 0; k <= 1024; ++k) steps.emplace_back(10, k / 1024.0);
  return steps;
}();

// Algorithm 3. One random word gives both of a gene's steps. The child's genome has the right size,
// and is written as it changes, which is quicker than copying it first.
inline void update_parameters(Genome& child, const Genome& parent, const Settings& settings,
                              Random& random) {
  const auto drift = [](double sigma, double fixed, std::uint64_t bits, double most) {
    return fixed < 0 ? bounded(sigma + kSigmaStep * normal_quantile(bits), 0.0, most) : fixed;
  };
  const std::uint64_t bits = random.bits();
  const double sigma = child.sigma_real =
      drift(parent.sigma_real, settings.sigma_real, bits, kLargestSigma);
  child.sigma_binomial = drift(parent.sigma_binomial, settings.sigma_binomial, bits >> 16, 1);

  const Binomial steps = kStrengthSteps[static_cast<int>(1024 * child.sigma_binomial + 0.5)];
  const int* nap = settings.nap.data();
  Gene* next = child.genes.data();
  for (const Gene& gene : parent.genes) {
    const std::uint64_t word = random.bits();
    const int sign = 1 - 2 * static_cast<int>(word >> 63);
    *next++ = {bounded(gene.probability + sigma * normal_quantile(word), 0.0, 1.0),
               bounded(gene.strength + sign * steps.quantile(word >> 16), 1, *nap++)};
  }
}

// The order is either drawn anew, or inherited and now and then changed by a swap.
inline void update_order(Genome& child, const Genome& parent, const Settings& settings,
                         Random& random) {
  auto& order = child.order;
  if (settings.order_rate < 0) {
    // Durstenfeld's shuffle, inside out, which needs no order to start from.
    for (int k = 0; std::cmp_less(k, order.size()); ++k) {
      const int at = random.below(k + 1);
      order[k] = order[at];
      order[at] = k;
    }
    return;
  }
  order = parent.order;
  if (order.size() > 1 && random.uniform() < settings.order_rate) {
    const int first = random.below(order.size());
    std::swap(order[first], order[random.other(order.size(), first)]);
  }
}

inline void inherit(Genome& child, const Genome& parent, const Settings& settings, Random& random) {
  if (!settings.adapt || child.genes.size() != parent.genes.size()) child = parent;
  if (settings.adapt) update_parameters(child, parent, settings, random);
  update_order(child, parent, settings, random);
}

}  // namespace ges
