// Random moves that are made whatever they cost, as in a mutation or a perturbation.
#pragma once

#include "ges/components.hpp"

namespace ges {

// Draws so many moves and applies those that it can. Says whether there were any.
template <class State, Neighborhood<State> N>
bool shake(State& state, const N& neighborhood, int strength, Random& random) {
  bool changed = false;
  for (int a = 0; a < strength; ++a) {
    const auto move = neighborhood.draw(state, random);
    if (move.can_be_applied(state)) {
      move.apply(state);
      changed = true;
    }
  }
  return changed;
}

}  // namespace ges
