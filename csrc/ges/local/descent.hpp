// One step of a descent, through a neighbourhood that can list its moves.
#pragma once

#include <optional>

#include "ges/context.hpp"
#include "ges/hooks.hpp"

namespace ges {

// A smaller gain than this is rounding, and following it could circle for ever.
inline constexpr double kLeastGain = 1e-6;

enum class Improvement { kFirst, kBest };

// Applies the first or the best improving move, and says whether there was one.
template <Improvement Kind, class State, ListedNeighborhood<State> N>
bool descend(State& state, const N& neighborhood, Context& context) {
  std::optional<MoveOf<N, State>> chosen;
  double lowest = -kLeastGain;
  neighborhood.list(state, [&](const auto& move) {
    if (context.count_and_check()) return true;
    if (!move.can_be_applied(state)) return ++context.unpriced, false;
    const double cost = move.cost(state);
    if (!(cost < lowest)) return false;  // NaN is no gain either
    chosen = move;
    lowest = cost - kLeastGain;
    return Kind == Improvement::kFirst;
  });
  if (chosen) chosen->apply(state);
  return chosen && context.watch.reason() == Reason::kNone;
}

}  // namespace ges
