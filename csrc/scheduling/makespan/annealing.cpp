#include "scheduling/makespan/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <tuple>

#include "ges/checker.hpp"
#include "ges/local/annealing.hpp"
#include "scheduling/makespan/batches.hpp"
#include "scheduling/makespan/ejection_chain.hpp"
#include "scheduling/makespan/reorder.hpp"
#include "scheduling/makespan/state.hpp"

namespace scheduling {
namespace {

constexpr std::tuple<Shift, Exchange, Eject, Cycle, Reorder, ExchangeBatches> kNeighborhoods;

template <class State, class... Ns>
constexpr bool are_costed_and_reversible(const std::tuple<Ns...>&) {
  return ((ges::CostedMove<ges::MoveOf<Ns, State>, State> &&
           ges::ReversibleMove<ges::MoveOf<Ns, State>, State>) &&
          ...);
}

// The values of the temperatures and the penalties were found by trial on the benchmark's
// instances.

// The run's first and last temperatures, in `Statistics::unit`.
constexpr double kHot = 0.52, kCold = 0.17;
// With more jobs to a machine than this, the run starts hotter and ends colder. Long sequences
// settle over a wider range of temperatures: whole batches first, and single setups last.
constexpr double kLongSequence = 15;

// What a machine pays for each tick past the target, where a tick before it costs 1. At each new
// temperature the penalty grows if the machine is late, and otherwise fades. So jobs leave a
// machine that stays late even at a loss, which frees the search from schedules that are short in
// sum but cannot be balanced.
constexpr double kLeastPenalty = 3, kMostPenalty = 100;
constexpr double kPenaltyGrowth = 1.3, kPenaltyFading = 1 / 1.04;

// The checker's target as a share of the makespan, so that its moves meet the penalties too.
constexpr double kCheckedTarget = 0.8;

// Watches the annealing: it sets the target and the penalties, and holds the best schedule.
struct Incumbent {
  double to_beat;  // the best makespan of the run
  Sequences best;  // empty until that is beaten

  void cooled(auto& state, double, double) const {
    // While the search is too hot to come near the best, the mean finish stands in as the target,
    // so that the penalties still level the machines.
    state.set_target(std::max(to_beat - 1, std::ceil(state.mean_finish())));
    for (int i = 0; i < state.shop.machines; ++i) {
      const bool late = state.sequence(i).finish > state.target();
      const double penalty = (late ? kPenaltyGrowth : kPenaltyFading) * state.penalty(i);
      state.set_penalty(i, std::clamp(penalty, kLeastPenalty, kMostPenalty));
    }
  }

  void moved(auto& state) {
    if (state.meets_target()) lower_target(state);
  }

  [[gnu::noinline]] void lower_target(auto& state) {
    const double makespan = state.makespan();
    state.set_target(makespan - 1);
    if (makespan >= to_beat) return;
    best = state.sequences();
    to_beat = makespan;
  }
};

}  // namespace

template <class Setup>
std::vector<std::string> Annealing<Setup>::guided() const {
  return ges::names(kNeighborhoods);
}

template <class Setup>
void Annealing<Setup>::improve(Schedule<Setup>& schedule, ges::Context& context) const {
  static_assert(are_costed_and_reversible<AnnealingState<Setup>>(kNeighborhoods));
  AnnealingState<Setup> state = state_of(schedule.sequences());
  const double length_factor = std::max(1.0, statistics_.load / kLongSequence);
  const ges::Cooling cooling{.hot = kHot * statistics_.unit * std::sqrt(length_factor),
                             .cold = kCold * statistics_.unit / length_factor,
                             .from = context.progress,
                             .to = context.progress,
                             .steps = context.steps};
  Incumbent incumbent{std::round(context.best.objective * shop_.ticks_a_unit), {}};
  ges::anneal(state, kNeighborhoods, cooling, context, incumbent);
  const bool go_back = !incumbent.best.empty() && incumbent.to_beat < state.makespan();
  schedule = Schedule<Setup>(shop_, go_back ? incumbent.best : state.sequences());
}

template <class Setup>
void Annealing<Setup>::check(const Schedule<Setup>& schedule, int rounds, ges::Random& random,
                             ges::Checked& checked) const {
  const auto rebuild = [&](const auto& solution) {
    AnnealingState<Setup> state = state_of(solution.sequences());
    state.set_target(std::round(kCheckedTarget * schedule.makespan()));
    return state;
  };
  const auto same = [](const AnnealingState<Setup>& a, const AnnealingState<Setup>& b) {
    return a.sequences() == b.sequences() && a.search_cost() == b.search_cost() &&
           a.meets_target() == b.meets_target();
  };
  ges::check_moves(rebuild(schedule), kNeighborhoods, rebuild,
                   std::mem_fn(&AnnealingState<Setup>::search_cost), same, rounds, random, checked);
}

template <class Setup>
AnnealingState<Setup> Annealing<Setup>::state_of(const Sequences& sequences) const {
  return {shop_, statistics_, transposed_, sequences, kLeastPenalty};
}

template class Annealing<std::uint8_t>;
template class Annealing<std::uint16_t>;
template class Annealing<double>;

}  // namespace scheduling
