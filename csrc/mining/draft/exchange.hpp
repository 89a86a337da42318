// Two pools of a draft trade trips: each serves the other's shovel.
#pragma once

#include "mining/draft/draft.hpp"
#include "mining/plan.hpp"

namespace mining {

struct Exchange {
  Haul first{}, second{};

  bool can_be_applied(const Draft& draft) const {
    return (first.shovel != second.shovel) & (first.pool != second.pool) &&
           draft.fits(first.pool, second.shovel) & draft.fits(second.pool, first.shovel) &&
           draft.trips(second.shovel, first.pool) + second.trips <= Plan::kMostTrips &&
           draft.trips(first.shovel, second.pool) + first.trips <= Plan::kMostTrips;
  }

  double cost(const Draft& draft, double limit = ges::kInfinity) const {
    const int one = draft.place(first.shovel), two = draft.place(second.shovel);
    const double longer = second.trips * draft.mine.pits[two].trip_minutes -
                          first.trips * draft.mine.pits[one].trip_minutes;
    double delta = draft.pool_delta(first.pool, longer) + draft.pool_delta(second.pool, -longer);
    const double larger =
        draft.fleet.pools[second.pool].capacity - draft.fleet.pools[first.pool].capacity;
    if (larger == 0) return delta;

    const double more_one = first.trips * larger, more_two = -second.trips * larger;
    delta += draft.shovel_delta(first.shovel, one, draft.tonnes(first.shovel) + more_one) +
             draft.shovel_delta(second.shovel, two, draft.tonnes(second.shovel) + more_two);
    Draft::Tonnes output = draft.output();
    output[draft.mine.pits[one].material] += more_one;
    output[draft.mine.pits[two].material] += more_two;
    delta += draft.production_delta(output);
    if (delta - draft.blend_cost() > limit) return ges::kInfinity;
    return delta + draft.blend_delta(output[kOre], one, more_one, two, more_two);
  }

  Exchange apply(Draft& draft) const {
    const Exchange reverse{{first.shovel, second.pool, first.trips},
                           {second.shovel, first.pool, second.trips}};
    draft.add(reverse.first);
    draft.add(reverse.second);
    for (const Haul& haul : {first, second}) draft.add({haul.shovel, haul.pool, -haul.trips});
    for (const Haul& haul : {first, second}) {
      draft.settle_shovel(haul.shovel);
      draft.settle_pool(haul.pool);
    }
    draft.settle_output();
    return reverse;
  }
};

struct TradeTrips {
  static constexpr const char* name = "trade trips";

  Exchange draw(const Draft& draft, ges::Random& random) const {
    if (draft.hauls().empty()) return {};
    const auto draw_one = [&] {
      Haul haul = random.pick(draft.hauls());
      haul.trips = 1 + random.below(1 + random.below(std::min(haul.trips, 3)));
      return haul;
    };
    return {draw_one(), draw_one()};
  }
};

}  // namespace mining
