// The engine's parameters. pyges/ges/config.py explains and validates them.
#pragma once

#include <cstdint>
#include <vector>

#include "ges/hooks.hpp"

namespace ges {

template <Problem P>
bool is_noisy(const P& problem) {
  if constexpr (NoisyEvaluator<P>) return problem.noisy;
  return false;
}

template <Problem P>
bool evaluates_together(const P& problem) {
  if constexpr (BatchEvaluator<P>) return problem.batched();
  return false;
}

template <Problem P>
bool known_alike(const P& problem, const typename P::State& a, const typename P::State& b) {
  if constexpr (Comparing<P>) return problem.same(a, b);
  return false;
}

struct Settings {
  int mu = 1;
  int lambda = 1;
  int kappa = 0;
  bool plus = true;
  bool feasible_first = false;  // in selection, whatever the costs

  // ARVNS draws from these, by position in the problem's list. They own the first genes; any
  // further genes guide the local search. `nap` has one entry for each gene.
  std::vector<int> neighborhoods;
  std::vector<int> nap;
  int local_search = -1;
  std::uint64_t steps = 0;  // the length of one local search, for those that have no natural end

  bool adapt = true;
  double sigma_real = -1;      // negative: each individual carries its own
  double sigma_binomial = -1;  // likewise
  double order_rate = -1;      // negative: a new random order for each offspring
  bool insist = false;         // mutate again while an offspring is still a copy of its parent

  double crossover = 0;  // the share of offspring that are recombined with a second parent

  int brood = 0;            // positive: the run is a `Walk`, with so many offspring at a time
  double heat = 0;          // the share of worse offspring that a walk accepts at first
  bool memory = false;      // whether a walk learns where to move
  bool penalty = false;     // whether it may cross infeasible ground, at a cost that it learns
  std::uint64_t cache = 0;  // the most evaluations that it remembers

  std::uint64_t seed = 0;
  int threads = 1;
};

}  // namespace ges
