// Variable neighbourhood descent, over any neighbourhoods that can list their moves.
#pragma once

#include <optional>
#include <tuple>
#include <utility>

#include "ges/components.hpp"
#include "ges/context.hpp"

namespace ges {

// A smaller gain than this is rounding, and following it could circle for ever.
inline constexpr double kLeastGain = 1e-6;

enum class Improvement { kFirst, kBest };

// Applies the first or the best improving move, and says whether there was one.
template <Improvement Kind, class State, ListedNeighborhood<State> N>
bool descend(State& state, const N& neighborhood, Context& context) {
  std::optional<decltype(neighborhood.draw(state, context.random))> chosen;
  double lowest = -kLeastGain;
  neighborhood.list(state, [&](const auto& move) {
    if (context.count_and_check()) return true;
    if (!move.can_be_applied(state)) return false;
    const double cost = move.cost(state);
    if (cost >= lowest) return false;
    chosen = move;
    lowest = cost - kLeastGain;
    return Kind == Improvement::kFirst;
  });
  if (chosen) chosen->apply(state);
  return chosen && context.watch.reason() == Reason::kNone;
}

// Goes back to the first neighbourhood after each improvement, until none has one.
template <class... Neighborhoods>
struct Vnd {
  static constexpr const char* name = "vnd";
  std::tuple<Neighborhoods...> neighborhoods;

  template <class State>
  void improve(State& state, Context& context) const {
    const auto step = [&](const auto&... each) {
      return (descend<Improvement::kFirst>(state, each, context) || ...);
    };
    while (std::apply(step, neighborhoods)) {
    }
  }
};

}  // namespace ges
