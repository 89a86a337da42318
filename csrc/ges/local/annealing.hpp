// Simulated annealing over any state and its moves' deltas, guided by an individual's genes.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <vector>

#include "ges/context.hpp"
#include "ges/cpu.hpp"
#include "ges/hooks.hpp"
#include "ges/learning/operator_selection.hpp"
#include "ges/quantiles.hpp"

namespace ges {

inline double geometric(double first, double last, double share) {
  return first * std::pow(last / first, share);
}

// The temperature falls geometrically as progress goes from 0 to 1. One call covers a part of that.
struct Cooling {
  double hot, cold;
  double from = 0, to = 1;
  std::uint64_t steps = 0;
  double seconds = kInfinity;  // cool faster if the steps would take longer than this
  std::uint64_t stage = 0;     // the steps at one temperature, or 0 to leave that to `anneal`

  double temperature(double progress) const { return geometric(hot, cold, progress); }
};

// Is told of each new temperature, when a search cost may be weighed anew, and of each accepted
// move.
template <class O, class State>
concept AnnealingObserver = requires(O observer, State& state, double number) {
  observer.cooled(state, /*progress=*/number, /*temperature=*/number);
  observer.moved(state);
};

// Its moves differ widely in the time that they take. So `steps` says how many steps its work so
// far is worth, given the count of moves drawn, and the cooling follows that.
template <class State>
concept MeteredState = requires(const State state, std::uint64_t drawn) {
  { state.steps(drawn) } -> std::same_as<std::uint64_t>;
};

// Draws so many moves at one temperature, and applies those that Metropolis's rule accepts: a rise
// of up to the temperature times an exponential variate. Gives the credit that they earned.
template <class State, Neighborhood<State> N, AnnealingObserver<State> Observer>
double metropolis(State& state, const N& neighborhood, int steps, double temperature,
                  Context& context, CreditAssignment& credit, Observer& observer) {
  double gain = 0;
  int priced = 0;
  Random random = context.random;  // a local copy stays in a register
  for (int step = 0; step < steps; ++step) {
    const auto move = neighborhood.draw(state, random);
    if (!move.can_be_applied(state)) continue;
    ++priced;
    const double limit = temperature * random.pick(kExponentialQuantiles);
    double rise = 0;
    if constexpr (LimitedMove<MoveOf<N, State>, State>) {
      rise = move.cost(state, limit);
    } else {
      rise = move.cost(state);
    }
    if (!(rise <= limit)) continue;  // NaN is refused too
    if (std::isfinite(rise)) gain += credit.gain(rise);
    move.apply(state);
    observer.moved(state);
  }
  context.random = random;
  context.moves += steps, context.unpriced += steps - priced;
  return gain;
}

// The same with the best instructions. Not inlined, so that neighbourhoods of one type share it.
template <class State, Neighborhood<State> N, AnnealingObserver<State> Observer>
[[gnu::noinline]] double vectorised_metropolis(State& state, const N& neighborhood, int steps,
                                               double temperature, Context& context,
                                               CreditAssignment& credit, Observer& observer) {
  double gain = 0;
  vectorised([&] {
    gain = metropolis(state, neighborhood, steps, temperature, context, credit, observer);
  });
  return gain;
}

// In each round every neighbourhood gets a burst of moves, longer where its gene's P × A is higher.
// With adaptation the bursts are alike, and operator selection shares them out, with P × A as
// prior.
template <class State, class Neighborhoods, AnnealingObserver<State> Observer>
void anneal(State& state, const Neighborhoods& neighborhoods, const Cooling& cooling,
            Context& context, Observer& observer) {
  // A burst is long enough to pay for choosing its neighbourhood, and far shorter than a stage.
  constexpr double kBurst = 8;  // moves for each unit of P × A, and for none
  constexpr double kAdaptiveBurst = 40;
  // A stage has one temperature. Its length bounds the time between two looks at the clock, and
  // the count of stages keeps a short cooling smooth.
  constexpr std::uint64_t kLongestStage = 4096, kFewestStages = 32;

  const std::uint64_t stage =
      cooling.stage ? cooling.stage : std::min(cooling.steps / kFewestStages + 1, kLongestStage);
  // One metered move may be worth a whole stage.
  const double longest_burst = MeteredState<State> ? 1.0 : stage;
  const bool timed = cooling.seconds < kInfinity;
  const double start = timed ? context.watch.elapsed() : 0;

  std::vector<Prior> priors;
  for (std::size_t k = 0; k < count(neighborhoods); ++k)
    priors.push_back({1 + context.genes[k].intensity()});
  OperatorSelection operators(priors);
  CreditAssignment credit;

  std::uint64_t drawn = 0;
  const auto steps = [&] {
    if constexpr (MeteredState<State>) {
      return state.steps(drawn);
    } else {
      return drawn;
    }
  };
  while (steps() < cooling.steps && !context.is_spent() && !context.watch.expired()) {
    double done = static_cast<double>(steps()) / cooling.steps;
    if (timed) done = std::max(done, (context.watch.elapsed() - start) / cooling.seconds);
    if (!(done < 1)) break;
    const double progress = std::lerp(cooling.from, cooling.to, done);
    const double temperature = cooling.temperature(progress);
    observer.cooled(state, progress, temperature);
    for (const std::uint64_t end = steps() + stage; steps() < end && !context.is_spent();) {
      for (int turn = 0; turn < operators.size(); ++turn) {
        const int k = context.adapt ? operators.draw(context.random) : turn;
        const double length = context.adapt ? kAdaptiveBurst : kBurst * priors[k].weight;
        const int burst = static_cast<int>(std::min(length, longest_burst));
        double gain = 0;
        with_component(neighborhoods, k, [&](const auto& neighborhood) {
          gain = vectorised_metropolis(state, neighborhood, burst, temperature, context, credit,
                                       observer);
        });
        if (context.adapt) operators.report(k, gain);
        drawn += burst;
      }
    }
  }
}

}  // namespace ges
