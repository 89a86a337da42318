// The mutator of a problem that has none of its own: it draws from the neighbourhoods as they are.
#pragma once

#include <cmath>
#include <utility>

#include "ges/hooks.hpp"
#include "ges/mutator.hpp"

namespace ges {

template <Problem P>
class PlainMutator final : public Mutator {
 public:
  explicit PlainMutator(const P& problem) : problem_(problem) {}

  Effect mutate(Solution& parent, const Request& request, Solution& child, Trace& trace,
                Random& random) override {
    Effect effect = Effect::kNone;
    with_component(problem_.neighborhoods, request.neighborhood, [&](const auto& neighborhood) {
      effect = mutate_by(neighborhood, parent, request, child, trace, random);
    });
    if constexpr (Comparing<P>) {
      if (effect == Effect::kOffspring && problem_.same(child.as<State>(), parent.as<State>()))
        return Effect::kNone;
    }
    return effect;
  }

 private:
  using State = typename P::State;

  template <class N>
  static Effect mutate_by(const N& neighborhood, Solution& parent, const Request& request,
                          Solution& child, Trace& trace, Random& random) {
    constexpr bool kHasDeltas = CostedMove<MoveOf<N, State>, State>;
    const State& state = std::as_const(parent).as<State>();
    const auto move = neighborhood.draw(state, random);
    trace.moves = 1;
    if (!move.can_be_applied(state)) return Effect::kNone;

    // From an infeasible parent a move may be worth its rise, so its delta decides nothing.
    const bool priced =
        kHasDeltas && request.violation == 0 && (request.strength == 1 || request.in_place);
    if constexpr (kHasDeltas) {
      if (priced) trace.delta = move.cost(state);
    }
    const bool single = request.strength == 1;
    if (priced && single && trace.delta > request.allowance) return Effect::kRejected;

    // Several moves are made on a copy, since not every move can be undone.
    const bool in_place = priced && single && request.in_place && std::isfinite(trace.delta);
    if (!in_place || (request.save_parent && trace.delta >= 0)) child = parent;
    move.apply((in_place ? parent : child).as<State>());
    if (single) return in_place ? Effect::kApplied : Effect::kOffspring;

    trace.moves = request.strength;
    State& offspring = child.as<State>();
    for (int left = request.strength - 1; left > 0; --left) {
      const auto next = neighborhood.draw(offspring, random);
      if (!next.can_be_applied(offspring)) continue;
      if constexpr (kHasDeltas) {
        if (priced) trace.delta += next.cost(offspring);
      }
      if (left == 1 && priced && is_too_high(trace.delta, request)) break;
      next.apply(offspring);
    }
    if (!priced || !std::isfinite(trace.delta)) return Effect::kOffspring;
    if (is_too_high(trace.delta, request)) return Effect::kRejected;
    std::swap(parent, child);
    return Effect::kApplied;
  }

  // An infinite sum says nothing, since a later move may have made up for the one that caused it.
  static bool is_too_high(double sum, const Request& request) {
    return std::isfinite(sum) && sum > request.allowance;
  }

  const P& problem_;
};

}  // namespace ges
