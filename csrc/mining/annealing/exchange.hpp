// Two pools of an allocation trade trips: each serves the other's shovel.
#pragma once

#include <algorithm>
#include <cmath>

#include "mining/annealing/allocation.hpp"
#include "mining/plan.hpp"
#include "mining/sampling.hpp"

namespace mining {

struct Exchange {
  Haul first{}, second{};

  bool can_be_applied(const Allocation& state) const {
    return (first.shovel != second.shovel) & (first.pool != second.pool) &&
           int{state.fits(first.pool, second.shovel)} &
               int{state.fits(second.pool, first.shovel)} &&
           state.trips(second.shovel, first.pool) + second.trips <= Plan::kMostTrips &&
           state.trips(first.shovel, second.pool) + first.trips <= Plan::kMostTrips;
  }

  double cost(const Allocation& state, double limit = ges::kInfinity) const {
    const int one = state.place(first.shovel), two = state.place(second.shovel);
    const auto longer = [&](int pool) {
      return second.trips * state.trip_minutes(two, pool) -
             first.trips * state.trip_minutes(one, pool);
    };
    double delta = state.pool_delta(first.pool, longer(first.pool)) +
                   state.pool_delta(second.pool, -longer(second.pool));
    const double larger =
        state.fleet.pools[second.pool].capacity - state.fleet.pools[first.pool].capacity;
    if (larger == 0) return delta;

    const double more_one = first.trips * larger, more_two = -second.trips * larger;
    delta += state.shovel_delta(first.shovel, one, state.tonnes(first.shovel) + more_one) +
             state.shovel_delta(second.shovel, two, state.tonnes(second.shovel) + more_two) +
             state.pits_delta({one, more_one}, {two, more_two});
    Allocation::Tonnes output = state.output();
    output[state.mine.places[one].material] += more_one;
    output[state.mine.places[two].material] += more_two;
    delta += state.production_delta(output);
    if (delta - state.blend_cost() > limit) return ges::kInfinity;
    return delta + state.blend_delta(output[kOre], one, more_one, two, more_two);
  }

  Exchange apply(Allocation& state) const {
    const Exchange reverse{{first.shovel, second.pool, first.trips},
                           {second.shovel, first.pool, second.trips}};
    state.add(reverse.first);
    state.add(reverse.second);
    for (const Haul& haul : {first, second}) state.add({haul.shovel, haul.pool, -haul.trips});
    for (const Haul& haul : {first, second}) {
      state.update_shovel(haul.shovel);
      state.update_pool(haul.pool);
    }
    state.update_output();
    return reverse;
  }
};

struct TradeTrips {
  static constexpr const char* name = "trade trips";
  // Larger trades are left to `GatherTime` and `TradeLoads`, which choose their sizes.
  static constexpr int kMostTraded = 3;

  Exchange draw(const Allocation& state, ges::Random& random) const {
    if (state.hauls().empty()) return {};
    const auto draw_one = [&] {
      Haul haul = random.pick(state.hauls());
      haul.trips = 1 + mostly_small(std::min(haul.trips, kMostTraded), random);
      return haul;
    };
    return {draw_one(), draw_one()};
  }
};

// Of the trades between two hauls, the one that leaves the first pool least time to spare. Spare
// minutes then add up in the second, until they make room for a trip.
struct GatherTime {
  static constexpr const char* name = "gather time";
  static constexpr int kMostGiven = 32;  // bounds the trades that one draw compares

  Exchange draw(const Allocation& state, ges::Random& random) const {
    if (!state.scarce || state.hauls().empty()) return {};
    Haul one = random.pick(state.hauls()), two = random.pick(state.hauls());
    if (!Exchange{one, two}.can_be_applied(state)) return {};
    const double spare = state.fleet.pools[one.pool].minutes - state.minutes(one.pool) + kTolerance;
    const double freed = state.trip_minutes(state.place(one.shovel), one.pool);
    const double spent = state.trip_minutes(state.place(two.shovel), one.pool);
    const int most_given = std::min(one.trips, kMostGiven), most_taken = two.trips;
    double least = ges::kInfinity;
    for (int given = 1 + mostly_small(most_given, random); given <= most_given; ++given) {
      const double time = spare + given * freed, taken = std::floor(time / spent);
      if (taken > most_taken) break;
      const double left = time - taken * spent;
      if (taken >= 0 && left < least)
        least = left, one.trips = given, two.trips = static_cast<int>(taken);
    }
    return least < ges::kInfinity ? Exchange{one, two} : Exchange{};
  }
};

}  // namespace mining
