#include "mining/annealing/neighborhoods.hpp"

#include <functional>
#include <tuple>

#include "ges/checker.hpp"
#include "mining/annealing/copy_roster.hpp"
#include "mining/annealing/exchange.hpp"
#include "mining/annealing/rebalance.hpp"
#include "mining/annealing/reload.hpp"
#include "mining/annealing/relocate.hpp"
#include "mining/annealing/relocate_two.hpp"

namespace mining {

template <class... Moves>
constexpr bool kHaveHooks =
    ((ges::LimitedMove<Moves, Allocation> && ges::ReversibleMove<Moves, Allocation>) && ...);
static_assert(kHaveHooks<Relocation, DoubleRelocation, Reload, Exchange, RosterChange, Rebalance>);

struct AllocationNeighborhoods::All {
  std::tuple<ToSimilarPit, ToAnyPit, ToTwoPits, OtherShovel, OtherTrucks, OtherHaul, AddOrDrop,
             TradeTrips, CopyRoster, TradeLoads, OtherSizes, FillTime, GatherTime>
      tuple;
};

AllocationNeighborhoods::AllocationNeighborhoods(const Mine& mine)
    : all_(new All{{{}, {}, ToTwoPits(mine), {}, {}, {}, {}, {}, {}, {}, {}, {}, {}}}) {}

[[gnu::cold]] std::vector<std::string> AllocationNeighborhoods::names() const {
  return ges::names(all_->tuple);
}

void AllocationNeighborhoods::anneal(Allocation& state, const ges::Cooling& cooling,
                                     ges::Context& context, Observer& observer) const {
  ges::anneal(state, all_->tuple, cooling, context, observer);
}

[[gnu::cold]] void AllocationNeighborhoods::check(const Allocation& state, int rounds,
                                                  ges::Random& random,
                                                  ges::Checked& checked) const {
  ges::check_moves(state, all_->tuple, std::mem_fn(&Allocation::rebuilt),
                   std::mem_fn(&Allocation::search_cost), std::mem_fn(&Allocation::same_as), rounds,
                   random, checked);
}

}  // namespace mining
