// Algorithm 4: the adaptive reduced variable neighbourhood search that mutates an offspring.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "ges/components.hpp"
#include "ges/individual.hpp"
#include "ges/local/shake.hpp"
#include "ges/quantiles.hpp"
#include "ges/settings.hpp"

namespace ges {

struct Mutation {
  std::uint64_t drawn = 0;
  bool changed = false;
};

// Each thread needs its own.
template <Problem P>
class Arvns {
 public:
  Arvns(const P& problem, const Settings& settings)
      : problem_(problem), settings_(settings), bursts_(settings.neighborhoods.size()) {
    if constexpr (Thinning<P>) {
      for (const int k : settings.neighborhoods) {
        for (int trials = 0; trials <= kAtOnce; ++trials)
          hits_.emplace_back(trials, problem.hit_rates()[k]);
      }
    }
  }

  Mutation mutate(typename P::State& state, const Genome& genome, Random& random) {
    // Insisting has to end even where no move can be applied.
    const int rounds = settings_.insist ? 20 : 1;
    Mutation mutation;
    for (int round = 0; round < rounds && !mutation.changed; ++round) {
      // From the second round on every neighbourhood has a chance, since all of P may be zero.
      const double least = round == 0 ? 0 : 1.0 / genome.order.size();
      for (const Burst burst : draw_bursts(genome, least, random, mutation.drawn)) {
        with_component(problem_.neighborhoods, burst.neighborhood, [&](const auto& chosen) {
          mutation.changed |= shake(state, chosen, burst.moves, random);
        });
      }
    }
    return mutation;
  }

 private:
  static constexpr int kAtOnce = Binomial::kMostTrials;

  struct Burst {
    int neighborhood, moves;
  };

  // Which neighbourhoods take part is too hard to predict, so it is settled first, with no branch.
  std::span<const Burst> draw_bursts(const Genome& genome, double least, Random& random,
                                     std::uint64_t& drawn) {
    Burst* end = bursts_.data();
    for (const int k : genome.order) {
      const Gene gene = genome.genes[k];
      const std::uint64_t word = random.bits();
      const bool takes_part = Random::fraction(word) < std::max(gene.probability, least);
      const int strength = gene.strength * takes_part;
      drawn += strength;
      *end = {settings_.neighborhoods[k], hits(k, strength, word, random)};
      end += end->moves > 0;
    }
    return {bursts_.data(), end};
  }

  // Of so many draws from a neighbourhood, those that are not known to miss.
  int hits(int k, int draws, std::uint64_t word, Random& random) const {
    if constexpr (Thinning<P>) {
      const Binomial* of = &hits_[k * (kAtOnce + 1)];
      int count = 0;
      for (; draws > kAtOnce; draws -= kAtOnce) count += of[kAtOnce].quantile(random.bits());
      return count + of[draws].quantile(word);
    } else {
      return draws;
    }
  }

  const P& problem_;
  const Settings& settings_;
  std::vector<Binomial> hits_;  // by gene and count of draws
  std::vector<Burst> bursts_;
};

}  // namespace ges
