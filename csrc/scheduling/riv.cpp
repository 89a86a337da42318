#include "scheduling/riv.hpp"

#include <algorithm>
#include <cstdint>

#include "ges/local/descent.hpp"
#include "ges/local/shake.hpp"
#include "scheduling/moves/insertion.hpp"
#include "scheduling/moves/swap.hpp"

namespace scheduling {
namespace {

// A perturbation makes one move after a gain, and one more after each failure, up to this many.
// Then it starts from one again. pyges/reference/scheduling/riv.py must do the same.
constexpr int kStrongestPerturbation = 3;

// Few moves change the makespan. So a move that does not raise it gains if it leaves fewer machines
// at the makespan; or as many, and the sum of the finishes lower.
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
    return with_makespan(Neighborhood{}.draw(schedule, random), schedule.makespan());
  }

  void list(const auto& schedule, const auto& visit) const {
    const double makespan = schedule.makespan();
    Neighborhood{}.list_for(machine, schedule,
                            [&](const auto& move) { return visit(with_makespan(move, makespan)); });
  }

 private:
  template <class Move>
  static RivMove<Move> with_makespan(const Move& move, double makespan) {
    return {move, makespan};
  }
};

// It goes round the machines from the one that finishes last, until none has a gain. On each,
// the two neighbourhoods take turns in random order.
template <class Setup>
[[gnu::noinline]] void descend(Schedule<Setup>& schedule, ges::Context& context) {
  static_assert(ges::ListedNeighborhood<OfMachine<MultipleInsertion>, Schedule<Setup>> &&
                ges::ListedNeighborhood<OfMachine<SwapOnSameMachine>, Schedule<Setup>>);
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

}  // namespace

template <class Setup>
void Riv::improve(Schedule<Setup>& best, ges::Context& context) const {
  descend(best, context);
  for (std::uint64_t failures = 0;
       failures < context.steps && !context.is_spent() && !context.watch.expired();) {
    Schedule<Setup> trial = best;
    const int strength = 1 + failures % kStrongestPerturbation;
    ges::shake(trial, SwapBetweenMachines{}, strength, context.random);
    context.moves += strength, context.unpriced += strength;
    descend(trial, context);
    if (trial.makespan() < best.makespan()) {
      best = trial;
      failures = 0;
    } else {
      ++failures;
    }
  }
}

template void Riv::improve(Schedule<std::uint8_t>&, ges::Context&) const;
template void Riv::improve(Schedule<std::uint16_t>&, ges::Context&) const;
template void Riv::improve(Schedule<double>&, ges::Context&) const;

}  // namespace scheduling
