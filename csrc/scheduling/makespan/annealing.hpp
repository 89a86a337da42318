// The default local search: one stretch of a cooling that spans the whole run.
#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <tuple>

#include "ges/checker.hpp"
#include "ges/local/annealing.hpp"
#include "scheduling/makespan/batches.hpp"
#include "scheduling/makespan/ejection_chain.hpp"
#include "scheduling/makespan/reorder.hpp"

namespace scheduling {

template <class Setup>
class Annealing {
 public:
  static constexpr const char* name = "annealing";
  const std::tuple<Shift, Exchange, Eject, Cycle, Reorder, ExchangeBatches> neighborhoods{};

  Annealing(const Shop<Setup>& shop) : shop_(shop), statistics_(shop) {}

  std::vector<std::string> guided() const { return ges::names(neighborhoods); }

  const Statistics<Setup>& statistics() const { return statistics_; }

  // Gives back a new best if it finds one, and otherwise the schedule from which to go on.
  void improve(Schedule<Setup>& schedule, ges::Context& context) const {
    AnnealingState<Setup> state = state_of(schedule);
    // Long sequences freeze over a wider range: whole batches first, single setups last.
    const double length_factor = std::max(1.0, statistics_.load / 15);
    const ges::Cooling cooling{.hot = 0.52 * statistics_.unit * std::sqrt(length_factor),
                               .cold = 0.17 * statistics_.unit / length_factor,
                               .from = context.progress,
                               .to = context.progress,
                               .steps = context.steps};
    Incumbent incumbent{{}, std::round(context.best.objective * shop_.ticks_a_unit)};
    ges::anneal(state, neighborhoods, cooling, context, incumbent);
    const bool keep = incumbent.best && incumbent.to_beat < state.makespan();
    schedule = Schedule<Setup>(shop_, keep ? *incumbent.best : state.sequences());
  }

  void check(const Schedule<Setup>& schedule, int rounds, ges::Random& random,
             ges::Checked& checked) const {
    const auto with_target = [&](AnnealingState<Setup> state) {
      state.set_target(std::round(0.8 * schedule.makespan()));
      return state;
    };
    const auto rebuild = [&](const AnnealingState<Setup>& state) {
      return with_target(state_of(Schedule<Setup>(shop_, state.sequences())));
    };
    const auto same = [](const AnnealingState<Setup>& a, const AnnealingState<Setup>& b) {
      return a.sequences() == b.sequences() && a.search_cost() == b.search_cost() &&
             a.meets_target() == b.meets_target();
    };
    ges::check_moves(with_target(state_of(schedule)), neighborhoods, rebuild,
                     std::mem_fn(&AnnealingState<Setup>::search_cost), same, rounds, random,
                     checked);
  }

 private:
  static constexpr double kLeastPenalty = 3, kMostPenalty = 100;

  struct Incumbent {
    std::optional<typename AnnealingState<Setup>::Sequences> best;

    double to_beat;

    void cooled(AnnealingState<Setup>& state, double, double) const {
      // While the search is too hot to reach the best, it levels the machines all the same.
      state.set_target(std::max(to_beat - 1, std::ceil(state.mean_finish())));
      // A machine that stays late gets a higher penalty, until jobs leave it even at a loss. This
      // is what lifts the search out of schedules that are short in sum but cannot be balanced.
      for (int i = 0; i < state.shop.machines; ++i) {
        const double factor = state.sequence(i).finish > state.target() ? 1.3 : 1 / 1.04;
        state.set_penalty(i, std::clamp(factor * state.penalty(i), kLeastPenalty, kMostPenalty));
      }
    }

    void moved(AnnealingState<Setup>& state) {
      if (!state.meets_target()) return;
      const double makespan = state.makespan();
      state.set_target(makespan - 1);
      if (makespan >= to_beat) return;
      best = state.sequences();
      to_beat = makespan;
    }
  };

  AnnealingState<Setup> state_of(const Schedule<Setup>& schedule) const {
    typename AnnealingState<Setup>::Sequences sequences;
    for (int i = 0; i < shop_.machines; ++i) {
      sequences.emplace_back(schedule.sequence(i).begin(), schedule.sequence(i).end());
    }
    AnnealingState<Setup> state(shop_, statistics_, sequences);
    for (int i = 0; i < shop_.machines; ++i) state.set_penalty(i, kLeastPenalty);
    return state;
  }

  const Shop<Setup>& shop_;
  const Statistics<Setup> statistics_;
};

}  // namespace scheduling
