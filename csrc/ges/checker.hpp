// Tests moves against full evaluation, as OptFrame's checker does.
#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "ges/hooks.hpp"

namespace ges {

// Whether a delta leads from one cost to another, but for rounding. From infinity any may.
inline bool adds_up(double before, double delta, double after) {
  constexpr double kTolerance = 1e-9;  // relative: far above rounding, and below any true mistake
  if (std::isinf(before) || std::isinf(after)) return std::isinf(before) || delta == after;
  const double scale = std::max({1.0, std::abs(before), std::abs(after)});
  return std::abs(after - before - delta) <= kTolerance * scale;
}

// Draws one move, tests it and applies it. False if it could not be applied. `cold` spares the
// build from optimising a second copy of every move.
template <class State>
[[gnu::cold, gnu::noinline]] bool check_move(State& state, const auto& neighborhood,
                                             const auto& rebuild, const auto& cost,
                                             const auto& same, Random& random) {
  const auto require = [&](bool holds, const char* fault) {
    if (!holds) throw std::logic_error(std::string(neighborhood.name) + ": " + fault);
  };
  const auto move = neighborhood.draw(state, random);
  if (!move.can_be_applied(state)) return false;
  const State before = rebuild(state);
  using M = decltype(move);
  double delta = 0;
  if constexpr (CostedMove<M, State>) delta = move.cost(state);
  const auto check_effect = [&] {
    const State after = rebuild(state);
    require(!CostedMove<M, State> || adds_up(cost(before), delta, cost(after)),
            "a move's cost differs from the change in the full evaluation");
    require(same(state, after), "a move leaves the caches wrong");
  };
  if constexpr (ReversibleMove<M, State>) {
    const auto reverse = move.apply(state);
    check_effect();
    reverse.apply(state);
    require(same(state, before), "a move's reverse does not restore the solution");
    move.apply(state);
  } else {
    move.apply(state);
    check_effect();
  }
  return true;
}

// Walks at random from `state`, and throws at the first move that is wrong. `rebuild` gives the
// same solution with every cache computed anew, `cost` what the deltas should add up to, and
// `same` compares two states, caches included.
template <class State, class Neighborhoods>
void check_moves(State state, const Neighborhoods& neighborhoods, const auto& rebuild,
                 const auto& cost, const auto& same, int rounds, Random& random, Checked& checked) {
  const auto check = [&](const auto& neighborhood) {
    checked[neighborhood.name] += check_move(state, neighborhood, rebuild, cost, same, random);
  };
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t k = 0; k < count(neighborhoods); ++k) with_component(neighborhoods, k, check);
  }
}

}  // namespace ges
