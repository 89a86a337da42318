#include "mining/dispatch/search.hpp"

#include <array>
#include <functional>
#include <tuple>

#include "ges/checker.hpp"
#include "ges/local/annealing.hpp"
#include "mining/dispatch/moves.hpp"

namespace mining {

namespace {

static_assert(ges::CostedMove<Rerouting, Dispatch> && ges::CostedMove<RosterTrade, Dispatch>);

constexpr std::tuple kDispatchMoves{
    SwitchShovel{}, HandOver{"hand over nearby", HandOver::kSharingAShovel},
    HandOver{"hand over to a working truck", HandOver::kWorking},
    HandOver{"hand over to any truck", HandOver::kAny}, TradeRosters{}};

// The numbers below were found by trial.

// The shares of the moves that those get, as genes. The last two can bring in an idle truck, which
// matters more when one must stand in for a truck of the running plan.
constexpr ges::Gene share(int parts) { return {1, parts - 1}; }
constexpr std::array kShares{share(2), share(8), share(4), share(1), share(1)};
constexpr std::array kSharesIfRunning{share(2), share(6), share(4), share(2), share(2)};

// Each cooling goes on from where the last ended, and the best end is kept.
constexpr int kCoolings = 5;
// The first is a descent with a part of the steps, so that even a moment's work gains something.
constexpr int kDescentDivisor = 4;
// Temperatures. When hot, a truck sometimes takes on a second pit, and when cold seldom a second
// shovel.
constexpr double kDispatchHot = 0.4, kDispatchCold = 0.06;
// With a running plan, every other cooling starts hot enough to change its trips.
constexpr double kHotIfRunning = Dispatch::kTripChanged / 2;
// A cooling may take this share of the time left, so that it ends before the limit.
constexpr double kTimeShare = 0.8;
// The steps between two looks at the clock are few, since there may be only milliseconds.
constexpr std::uint64_t kDispatchStage = 256;

// Keeps the best plan that it is offered, and ends the search at one with no inconvenience.
struct Easiest {
  ges::Watch& watch;
  Plan plan;
  double cost;

  [[gnu::noinline]] void offer(const Dispatch& state) {
    if (state.cost() < cost) plan = state.plan(), cost = state.cost();
    if (state.inconvenience() == 0) watch.end(ges::Reason::kTarget);
  }

  void cooled(Dispatch&, double /*progress*/, double /*temperature*/) const {}

  void moved(const Dispatch& state) {
    if (state.inconvenience() == 0) offer(state);
  }
};

}  // namespace

Plan easiest_plan(const Plan& plan, const Plan* running, std::uint64_t steps, double seconds,
                  std::uint64_t seed) {
  ges::Watch watch(seconds, [] { return false; });
  Dispatch state(plan, running);
  Easiest easiest{watch, plan, state.cost()};
  easiest.offer(state);
  ges::Context context{.random = ges::Random(seed),
                       .watch = watch,
                       .genes = running ? kSharesIfRunning : kShares,
                       .adapt = false,
                       .best = {},
                       .progress = 0,
                       .steps = steps};
  for (int round = 0; round < kCoolings && !watch.expired(); ++round) {
    const ges::Cooling cooling{.hot = round == 0             ? kDispatchCold
                                      : running && round % 2 ? kHotIfRunning
                                                             : kDispatchHot,
                               .cold = kDispatchCold,
                               .steps = round == 0 ? steps / kDescentDivisor : steps,
                               .seconds = kTimeShare * watch.remaining(),
                               .stage = kDispatchStage};
    ges::anneal(state, kDispatchMoves, cooling, context, easiest);
    easiest.offer(state);
  }
  return easiest.plan;
}

[[gnu::cold]] ges::Checked check_dispatch_moves(const Plan& plan, const Plan* running, int rounds,
                                                std::uint64_t seed) {
  ges::Random random(seed);
  ges::Checked checked;
  ges::check_moves(Dispatch(plan, running), kDispatchMoves, std::mem_fn(&Dispatch::rebuilt),
                   std::mem_fn(&Dispatch::cost), std::mem_fn(&Dispatch::same_as), rounds, random,
                   checked);
  return checked;
}

}  // namespace mining
