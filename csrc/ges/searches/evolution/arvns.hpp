// Algorithm 4: the adaptive reduced variable neighbourhood search that mutates an offspring.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "ges/any_problem.hpp"
#include "ges/genes.hpp"
#include "ges/quantiles.hpp"
#include "ges/searches/settings.hpp"

namespace ges {

// Each thread needs its own.
class Arvns {
 public:
  struct Mutation {
    std::uint64_t drawn = 0;
    bool changed = false;
  };

  Arvns(const AnyProblem& problem, const Settings& settings, bool insists)
      : settings_(settings),
        rounds_(insists ? kMostRounds : 1),
        bursts_(settings.neighborhoods.size() + kPadding) {
    const std::vector<double>& rates = problem.traits().hit_rates;
    if (rates.empty()) return;
    for (const int k : settings.neighborhoods) {
      for (int trials = 0; trials <= kAtOnce; ++trials) hits_.emplace_back(trials, rates[k]);
    }
  }

  // `shake(bursts, random)` makes the moves, and says whether any could be applied.
  Mutation mutate(const Genome& genome, Random& random, const auto& shake) {
    Mutation mutation;
    for (int round = 0; round < rounds_ && !mutation.changed; ++round) {
      // From the second round on every neighbourhood has a chance, since all of P may be zero.
      const double least = round == 0 ? 0 : 1.0 / genome.order.size();
      const std::span bursts = hits_.empty()
                                   ? draw_bursts<false>(genome, least, random, mutation.drawn)
                                   : draw_bursts<true>(genome, least, random, mutation.drawn);
      Random copy = random;  // so that the caller's can stay in a register
      mutation.changed = shake(bursts, copy);
      random = copy;
    }
    return mutation;
  }

 private:
  // Insisting has to end even where no move can be applied.
  static constexpr int kMostRounds = 20;
  // A cache line of it, so that no two threads' bursts share one.
  static constexpr int kPadding = 64 / sizeof(Burst);
  static constexpr int kAtOnce = Binomial::kMostTrials;

  // Which neighbourhoods take part is too hard to predict, so it is settled first, with no branch.
  template <bool kThinning>
  std::span<const Burst> draw_bursts(const Genome& genome, double least, Random& random,
                                     std::uint64_t& drawn) {
    // Locals, since the compiler would read members again after every store.
    const Gene* const genes = genome.genes.data();
    const int* const neighborhoods = settings_.neighborhoods.data();
    Burst *const begin = bursts_.data(), *end = begin;
    std::uint64_t sum = 0;
    for (const int k : genome.order) {
      const Gene gene = genes[k];
      const std::uint64_t word = random.bits();
      const bool takes_part = Random::fraction(word) < std::max(gene.probability, least);
      const int strength = gene.strength * takes_part;
      sum += strength;
      *end = {neighborhoods[k], kThinning ? hits(k, strength, word, random) : strength};
      end += end->moves > 0;
    }
    drawn += sum;
    return {begin, end};
  }

  // Of so many draws from a neighbourhood, those that are not known to miss.
  int hits(int k, int draws, std::uint64_t word, Random& random) const {
    const Binomial* of = &hits_[k * (kAtOnce + 1)];
    int count = 0;
    for (; draws > kAtOnce; draws -= kAtOnce) count += of[kAtOnce].quantile(random.bits());
    return count + of[draws].quantile(word);
  }

  const Settings& settings_;
  const int rounds_;
  std::vector<Binomial> hits_;  // by gene and count of draws
  std::vector<Burst> bursts_;
};

}  // namespace ges
