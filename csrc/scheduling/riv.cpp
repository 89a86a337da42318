// RIV (section 5.2.1): an iterated local search through MI and SSM, perturbed by SMD.
#pragma once

#include <algorithm>

#include "ges/local/shake.hpp"
#include "ges/vnd.hpp"
#include "scheduling/moves/insertion.hpp"
#include "scheduling/moves/swap.hpp"

namespace scheduling {

// The makespan is a plateau, so a move that does not raise it gains if it leaves fewer machines at
// the makespan; or as many, and the sum of the finishes lower.
template <class Move>
struct RivMove : Move {
  double makespan;

  double cost(const auto& schedule) const {
    const Finishes after = this->finishes(schedule);
    if (std::max(after.of_first, after.of_second) > makespan) return ges::kInfinity;
    const auto change = [&](int machine, double finish) {
      const double before = schedule.finish(machine);
      return finish - before + (makespan + 1) * ((finish == makespan) - (before == makespan));
    };
    const double first = change(after.first, after.of_first);
    return after.first == after.second ? first : first + change(after.second, after.of_second);
  }
};

// The moves of one machine's jobs.
template <class Neighborhood>
struct OfMachine {
  static constexpr const char* name = Neighborhood::name;
  int machine;

  auto draw(const auto& schedule, ges::Random& random) const {
    return judged(Neighborhood{}.draw(schedule, random), schedule.makespan());
  }

  void list(const auto& schedule, const auto& visit) const {
    const double makespan = schedule.makespan();
    Neighborhood{}.list_for(machine, schedule,
                            [&](const auto& move) { return visit(judged(move, makespan)); });
  }

 private:
  template <class Move>
  static RivMove<Move> judged(const Move& move, double makespan) {
    return {move, makespan};
  }
};

struct Riv {
  static constexpr const char* name = "riv";

  // Ends after `context.steps` perturbations in a row that gain nothing.
  template <class Schedule>
  void improve(Schedule& best, ges::Context& context) const {
    constexpr int kStrongest = 3;
    descend(best, context);
    for (std::uint64_t failures = 0; failures < context.steps && !context.watch.expired();) {
      Schedule trial = best;
      const int strength = 1 + failures % kStrongest;
      ges::shake(trial, SwapBetweenMachines{}, strength, context.random);
      context.moves += strength;
      descend(trial, context);
      if (trial.makespan() < best.makespan()) {
        best = trial;
        failures = 0;
      } else {
        ++failures;
      }
    }
  }

 private:
  // It goes round the machines from the one that finishes last, until none has a gain. On each,
  // the two neighbourhoods take turns in random order.
  static void descend(auto& schedule, ges::Context& context) {
    int machine = schedule.last_machines()[0];
    const auto insert = [&] {
      return ges::descend<ges::Improvement::kFirst>(schedule, OfMachine<MultipleInsertion>{machine},
                                                    context);
    };
    const auto swap = [&] {
      return ges::descend<ges::Improvement::kBest>(schedule, OfMachine<SwapOnSameMachine>{machine},
                                                   context);
    };
    for (int quiet = 0; quiet < schedule.shop().machines;) {
      if (context.random.coin() ? insert() || swap() : swap() || insert()) {
        quiet = 0;
      } else {
        ++quiet;
        machine = (machine + 1) % schedule.shop().machines;
      }
    }
  }
};

}  // namespace scheduling
