#include "mining/annealing/neighborhoods.hpp"

#include <functional>
#include <tuple>
#include <type_traits>
#include <utility>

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

namespace {

// One of several neighbourhoods that draw the same kind of move. As they then have one type, the
// annealing's loop is compiled once for them all.
template <class... Kinds>
struct OneOf {
  template <class Kind>
  explicit OneOf(Kind) : name(Kind::name) {
    constexpr bool kIsKind[] = {std::is_same_v<Kind, Kinds>...};
    while (!kIsKind[index]) ++index;
  }

  template <std::size_t I = 0>
  auto draw(const Allocation& state, ges::Random& random) const {
    if constexpr (I + 1 < sizeof...(Kinds)) {
      if (index != I) return draw<I + 1>(state, random);
    }
    return std::tuple_element_t<I, std::tuple<Kinds...>>{}.draw(state, random);
  }

  const char* name;
  std::size_t index = 0;
};

using Relocations = OneOf<ToSimilarPit, ToAnyPit>;
using Reloads = OneOf<OtherShovel, OtherTrucks, OtherHaul, AddOrDrop, FillTime>;
using Exchanges = OneOf<TradeTrips, GatherTime>;
using Rebalances = OneOf<TradeLoads, OtherSizes>;

// Their order is that of their genes.
auto all_neighborhoods(const Mine& mine) {
  return std::tuple{Relocations(ToSimilarPit{}), Relocations(ToAnyPit{}),  ToTwoPits(mine),
                    Reloads(OtherShovel{}),      Reloads(OtherTrucks{}),   Reloads(OtherHaul{}),
                    Reloads(AddOrDrop{}),        Exchanges(TradeTrips{}),  CopyRoster{},
                    Rebalances(TradeLoads{}),    Rebalances(OtherSizes{}), Reloads(FillTime{}),
                    Exchanges(GatherTime{})};
}

}  // namespace

struct AllocationNeighborhoods::All {
  decltype(all_neighborhoods(std::declval<Mine>())) tuple;
};

[[gnu::cold]] AllocationNeighborhoods::AllocationNeighborhoods(const Mine& mine)
    : all_(new All{all_neighborhoods(mine)}) {}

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
