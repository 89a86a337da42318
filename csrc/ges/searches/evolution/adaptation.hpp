// Algorithms 2 and 3: how the genes start, and how they drift.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "ges/genes.hpp"
#include "ges/quantiles.hpp"
#include "ges/random.hpp"
#include "ges/searches/evolution/parameters.hpp"
#include "ges/searches/settings.hpp"

namespace ges {

class SelfAdaptation {
 public:
  SelfAdaptation(const Settings& settings, const EvolutionParameters& parameters)
      : settings_(settings), parameters_(parameters), steps_(strength_steps().data()) {}

  // Algorithm 2. Without adaptation, everyone has the middle of each range for good.
  Genome build_mutation_vectors(Random& random) const {
    Genome genome;
    for (const int nap : settings_.nap) {
      genome.genes.push_back(settings_.adapt ? Gene{random.uniform(), 1 + random.below(nap)}
                                             : Gene{0.5, (1 + nap) / 2});
    }
    const auto first = [&](std::optional<double> fixed) {
      return fixed ? *fixed : random.uniform();
    };
    genome.sigma_real = first(parameters_.sigma_real);
    genome.sigma_binomial = first(parameters_.sigma_binomial);
    genome.order.resize(settings_.neighborhoods.size());
    std::iota(genome.order.begin(), genome.order.end(), 0);
    random.shuffle(genome.order);
    return genome;
  }

  void inherit(Genome& child, const Genome& parent, Random& random) const {
    if (!settings_.adapt || child.genes.size() != parent.genes.size()) copy(child, parent);
    if (settings_.adapt) update_parameters(child, parent, random);
    update_order(child, parent, random);
  }

 private:
  // The paper gives none of these three. They are those of its authors' code.
  static constexpr double kSigmaStep = 0.001, kLargestSigma = 3;
  static constexpr int kTrials = 10;  // of A's binomial step
  // The chance of a trial is rounded to one of so many, for each of which there is a table.
  static constexpr int kChances = 1024;

  static const std::vector<Binomial>& strength_steps() {
    static const auto steps = [] {
      std::vector<Binomial> all;
      for (int k = 0; k <= kChances; ++k) all.emplace_back(kTrials, 1.0 * k / kChances);
      return all;
    }();
    return steps;
  }

  [[gnu::noinline]] static void copy(Genome& child, const Genome& parent) { child = parent; }

  // std::clamp branches, and these bounds are hit too unpredictably for that.
  template <class T>
  static T bounded(T value, T low, T high) {
    return std::min(high, std::max(low, value));
  }

  // Algorithm 3. One random word gives both of a gene's steps. The child's genome has the right
  // size, and is written as it changes, which is quicker than copying it first.
  void update_parameters(Genome& child, const Genome& parent, Random& random) const {
    const auto drift = [](double sigma, const auto& fixed, std::uint64_t bits, double most) {
      return fixed ? *fixed : bounded(sigma + kSigmaStep * normal_quantile(bits), 0.0, most);
    };
    const std::uint64_t bits = random.bits();
    const double sigma = child.sigma_real =
        drift(parent.sigma_real, parameters_.sigma_real, bits, kLargestSigma);
    child.sigma_binomial = drift(parent.sigma_binomial, parameters_.sigma_binomial, bits >> 16, 1);

    const Binomial steps = steps_[static_cast<int>(kChances * child.sigma_binomial + 0.5)];
    const int* nap = settings_.nap.data();
    Gene* next = child.genes.data();
    for (const Gene& gene : parent.genes) {
      const std::uint64_t word = random.bits();
      const int sign = 1 - 2 * static_cast<int>(word >> 63);
      *next++ = {bounded(gene.probability + sigma * normal_quantile(word), 0.0, 1.0),
                 bounded(gene.strength + sign * steps.quantile(word >> 16), 1, *nap++)};
    }
  }

  // The order is either drawn anew, or inherited and now and then changed by a swap.
  void update_order(Genome& child, const Genome& parent, Random& random) const {
    auto& order = child.order;
    if (!parameters_.order_rate) {
      // Durstenfeld's shuffle, inside out, which needs no order to start from.
      int* const places = order.data();
      for (int k = 0, size = static_cast<int>(order.size()); k < size; ++k) {
        const int at = random.below(k + 1);
        places[k] = places[at];
        places[at] = k;
      }
      return;
    }
    std::copy(parent.order.begin(), parent.order.end(), order.begin());
    if (order.size() > 1 && random.uniform() < *parameters_.order_rate) {
      const int first = random.below(order.size());
      std::swap(order[first], order[random.other(order.size(), first)]);
    }
  }

  const Settings& settings_;
  const EvolutionParameters& parameters_;
  const Binomial* const steps_;
};

}  // namespace ges
