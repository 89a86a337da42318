// Finds out which hooks a problem has.
#pragma once

#include <concepts>
#include <string>

#include "ges/any_problem.hpp"

namespace ges {

// Each is listed as the name of its concept, after that of its component if it has one.
inline void list_hook(Traits& traits, bool found, const char* hook, const char* component = "") {
  if (found) traits.hooks.push_back(*component ? std::string(component) + ": " + hook : hook);
}

template <class State, class N>
void find_neighborhood_hooks(const N& neighborhood, Traits& traits) {
  using M = MoveOf<N, State>;
  const char* name = traits.neighborhoods.emplace_back(neighborhood.name).c_str();
  list_hook(traits, CostedMove<M, State>, "CostedMove", name);
  list_hook(traits, LimitedMove<M, State>, "LimitedMove", name);
  list_hook(traits, ReversibleMove<M, State>, "ReversibleMove", name);
  list_hook(traits, ListedNeighborhood<N, State>, "ListedNeighborhood", name);
}

template <class State, LocalSearch<State> L>
void find_search_hooks(const L& search, Traits& traits) {
  const char* name = traits.local_searches.emplace_back(search.name).c_str();
  list_hook(traits, GuidedSearch<L>, "GuidedSearch", name);
  list_hook(traits, AssemblingSearch<L, State>, "AssemblingSearch", name);
  list_hook(traits, CheckedSearch<L, State>, "CheckedSearch", name);
  traits.guided.emplace_back();
  if constexpr (GuidedSearch<L>) traits.guided.back() = search.guided();
}

template <Problem P>
[[gnu::cold]] void find_traits(const P& problem, Traits& traits) {
  using State = typename P::State;
  list_hook(traits, std::equality_comparable<State>, "equality_comparable");
  list_hook(traits, LimitedEvaluator<P>, "LimitedEvaluator");
  list_hook(traits, BatchEvaluator<P>, "BatchEvaluator");
  list_hook(traits, NoisyEvaluator<P>, "NoisyEvaluator");
  list_hook(traits, Constrained<P>, "Constrained");
  list_hook(traits, traits.calls_user = CallsUser<P>, "CallsUser");
  list_hook(traits, CallsPython<P>, "CallsPython");
  list_hook(traits, traits.recombines = Recombining<P>, "Recombining");
  list_hook(traits, traits.compares = Comparing<P>, "Comparing");
  list_hook(traits, Thinning<P>, "Thinning");
  list_hook(traits, traits.distinct_costs = DistinctCosts<P>, "DistinctCosts");
  list_hook(traits, Counted<P>, "Counted");
  list_hook(traits, traits.own_mutator = Mutating<P>, "Mutating");
  list_hook(traits, traits.chains = Chaining<P>, "Chaining");
  if constexpr (BatchEvaluator<P>) traits.batched = problem.batched();
  if constexpr (NoisyEvaluator<P>) traits.noisy = problem.noisy;
  if constexpr (Constrained<P>) traits.constrained = problem.constrained;
  if constexpr (CallsPython<P>) traits.needs_gil = problem.needs_gil;
  if constexpr (requires { requires std::same_as<decltype(P::recombines), const bool>; })
    traits.recombines &= problem.recombines;
  if constexpr (Counted<P>) traits.solutions = problem.solutions;
  if constexpr (Thinning<P>) {
    for (const double rate : problem.hit_rates()) traits.hit_rates.push_back(rate);
  }
  for_each_component(problem.neighborhoods,
                     [&](const auto& one) { find_neighborhood_hooks<State>(one, traits); });
  for_each_component(problem.local_searches,
                     [&](const auto& one) { find_search_hooks<State>(one, traits); });
}

}  // namespace ges
