// Tests moves against full evaluation, as OptFrame's checker does.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "ges/hooks.hpp"

namespace ges {

// Whether a delta leads from one cost to another, but for rounding. From infinity any may.
inline bool adds_up(double before, double delta, double after) {
  constexpr double kTolerance = 1e-9;  // relative: far above rounding, and below any true mistake
  if (std::isinf(before) || std::isinf(after)) return std::isinf(before) || delta == after;
  const double scale = std::max({1.0, std::abs(before), std::abs(after)});
  return std::abs(after - before - delta) <= kTolerance * scale;
}

// What moves are tested against. `cold` spares the build from optimising a second copy of each.
template <class State>
struct MoveChecker {
  std::function<State(const State&)> rebuild;
  std::function<double(const State&)> cost;
  std::function<bool(const State&, const State&)> same;

  // Draws one move, tests it and applies it. False if it could not be applied.
  template <class N>
  [[gnu::cold, gnu::noinline]] bool check(State& state, const N& neighborhood,
                                          std::string_view name, Random& random) const {
    using M = MoveOf<N, State>;
    const M move = neighborhood.draw(state, random);
    if (!move.can_be_applied(state)) return false;
    const State before = rebuild(state);
    std::optional<double> delta;
    if constexpr (CostedMove<M, State>) delta = move.cost(state);
    if constexpr (ReversibleMove<M, State>) {
      const auto reverse = move.apply(state);
      check_effect(name, before, delta, state);
      reverse.apply(state);
      require(same(state, before), name, "a move's reverse does not restore the solution");
      move.apply(state);
    } else {
      move.apply(state);
      check_effect(name, before, delta, state);
    }
    return true;
  }

  [[gnu::cold, gnu::noinline]] void check_effect(std::string_view name, const State& before,
                                                 std::optional<double> delta,
                                                 const State& state) const {
    const State after = rebuild(state);
    require(!delta || adds_up(cost(before), *delta, cost(after)), name,
            "a move's cost differs from the change in the full evaluation");
    require(same(state, after), name, "a move leaves the caches wrong");
  }

  [[gnu::cold, gnu::noinline]] static void require(bool holds, std::string_view name,
                                                   const char* fault) {
    if (!holds) throw std::logic_error(std::string(name) + ": " + fault);
  }
};

// Walks at random from `state`, and throws at the first move that is wrong. `rebuild` gives the
// same solution with every cache computed anew, `cost` what the deltas should add up to, and
// `same` compares two states, caches included.
template <class State, class Neighborhoods>
[[gnu::cold]] void check_moves(State state, const Neighborhoods& neighborhoods, const auto& rebuild,
                               const auto& cost, const auto& same, int rounds, Random& random,
                               Checked& checked) {
  const MoveChecker<State> checker{std::cref(rebuild), std::cref(cost), std::cref(same)};
  const Names all = names(neighborhoods);
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t k = 0; k < all.size(); ++k) {
      int& tested = checked[all[k]];
      with_component(neighborhoods, k,
                     [&](const auto& one) { tested += checker.check(state, one, all[k], random); });
    }
  }
}

}  // namespace ges
