// The mutator of a problem that has none of its own: it draws from the neighbourhoods as they are.
#pragma once

#include <algorithm>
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

  Failures skip_failures(const Solution& parent, int k, const Threshold& threshold, int most,
                         Random& source) const override {
    Failures failures;
    with_component(problem_.neighborhoods, k, [&]<class N>(const N& neighborhood) {
      if constexpr (CostedMove<MoveOf<N, State>, State> && !CallsUser<P>) {
        const State& state = parent.as<State>();
        Random done = source;
        for (Random random = done; failures.drawn < most; ++failures.drawn, done = random) {
          const double allowance = threshold.draw(random);
          const auto move = neighborhood.draw(state, random);
          if (!move.can_be_applied(state)) continue;
          const double delta = move.cost(state);
          if (!(delta > allowance && delta < kInfinity)) break;
          failures.rejected += 1;
          failures.highest = std::max(failures.highest, delta);
        }
        source = done;
      }
    });
    return failures;
  }

 private:
  using State = typename P::State;

  template <class N>
  static Effect mutate_by(const N& neighborhood, Solution& parent, const Request& request,
                          Solution& child, Trace& trace, Random& random) {
    constexpr bool kHasDeltas = CostedMove<MoveOf<N, State>, State>;
    const bool single = request.strength == 1;
    // From an infeasible parent a move may be worth its rise, so there a delta decides nothing.
    const bool by_delta = kHasDeltas && request.violation == 0 && (single || request.in_place);
    const auto delta_decides = [&] { return by_delta && std::isfinite(trace.delta); };

    State* state = &parent.as<State>();
    trace.moves = 0, trace.delta = 0;
    for (int left = request.strength; left > 0; --left) {
      const auto move = neighborhood.draw(std::as_const(*state), random);
      const bool first = ++trace.moves == 1;
      if (!move.can_be_applied(*state)) {
        if (first) return Effect::kNone;
        continue;
      }
      if constexpr (kHasDeltas) {
        if (by_delta) trace.delta += move.cost(*state);
      }
      // In a sum, infinity says nothing, since a later move may make up for the one that caused it.
      if (left == 1 && (single ? by_delta : delta_decides()) && trace.delta > request.allowance)
        return Effect::kRejected;
      // Several moves are made on a copy, since not every move can be undone.
      const bool in_place = single && request.in_place && delta_decides();
      if (first && (!in_place || (request.save_parent && trace.delta >= 0))) child = parent;
      if (first && !in_place) state = &child.as<State>();
      move.apply(*state);
      if (in_place) return Effect::kApplied;
    }
    if (single || !delta_decides()) return Effect::kOffspring;
    if (trace.delta > request.allowance) return Effect::kRejected;
    std::swap(parent, child);
    return Effect::kApplied;
  }

  const P& problem_;
};

}  // namespace ges
