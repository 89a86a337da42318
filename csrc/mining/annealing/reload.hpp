// Some trips of an allocation go, and others come: at another shovel, by other trucks, or both.
#pragma once

#include <algorithm>
#include <cmath>

#include "mining/annealing/allocation.hpp"
#include "mining/plan.hpp"
#include "mining/sampling.hpp"

namespace mining {

struct Reload {
  Haul out{}, in{};

  bool can_be_applied(const Allocation& state) const {
    const bool same_cell = (out.shovel == in.shovel) & (out.pool == in.pool);
    return (same_cell ? out.trips != in.trips : out.trips + in.trips > 0) &&
           (in.trips == 0 || (state.can_work(in.shovel) &&
                              state.trips(in.shovel, in.pool) + in.trips <= Plan::kMostTrips));
  }

  double cost(const Allocation& state, double limit = ges::kInfinity) const {
    const int from = state.place(out.shovel), to = state.place(in.shovel);
    const Place &origin = state.mine.places[from], &goal = state.mine.places[to];
    const double lost = out.trips * state.fleet.pools[out.pool].capacity;
    const double won = in.trips * state.fleet.pools[in.pool].capacity;
    const double freed = out.trips * state.trip_minutes(from, out.pool);
    const double spent = in.trips * state.trip_minutes(to, in.pool);

    double delta = out.pool == in.pool
                       ? state.pool_delta(in.pool, spent - freed)
                       : state.pool_delta(out.pool, -freed) + state.pool_delta(in.pool, spent);
    delta += out.shovel == in.shovel
                 ? state.shovel_delta(in.shovel, to, state.tonnes(in.shovel) + won - lost)
                 : state.shovel_delta(out.shovel, from, state.tonnes(out.shovel) - lost) +
                       state.shovel_delta(in.shovel, to, state.tonnes(in.shovel) + won);
    Allocation::Tonnes output = state.output();
    output[kOre] += won * goal.material - lost * origin.material;
    output[kWaste] += won * (1 - goal.material) - lost * (1 - origin.material);
    delta += state.production_delta(output) + state.pits_delta({from, -lost}, {to, won});
    if (delta - state.blend_cost() > limit) return ges::kInfinity;
    return delta + state.blend_delta(output[kOre], from, -lost, to, won);
  }

  Reload apply(Allocation& state) const {
    state.add({out.shovel, out.pool, -out.trips});
    state.add(in);
    state.update_shovel(out.shovel);
    state.update_pool(out.pool);
    if (in.shovel != out.shovel) state.update_shovel(in.shovel);
    if (in.pool != out.pool) state.update_pool(in.pool);
    state.update_output();
    return {in, out};
  }
};

// A part of a random haul: mostly a trip or two, now and then all of it.
inline Haul draw_part(const Allocation& state, ges::Random& random) {
  // One draw in so many may be of any size, and one in so many is the whole haul. Found by trial.
  constexpr int kFewTrips = 2, kAnySizeOneIn = 4, kWholeOneIn = 32;
  Haul haul = random.pick(state.hauls());
  const int most = random.below(kAnySizeOneIn) == 0 ? haul.trips : std::min(haul.trips, kFewTrips);
  haul.trips = 1 + mostly_small(most, random);
  if (random.below(kWholeOneIn) == 0) haul.trips = state.trips(haul.shovel, haul.pool);
  return haul;
}

// How far a material is below its goal, if that is less than a trip either way.
inline double small_shortfall(int material, const Allocation& state) {
  const double lacking = state.mine.production[material].goal - state.output()[material];
  return std::abs(lacking) < state.scales.trip ? lacking : 0;
}

// The trips by a pool at a shovel that best make up for `out`, given how far production is off.
inline Haul make_up_for(const Haul& out, int shovel, int pool, const Allocation& state) {
  const double wanted = out.trips * state.fleet.pools[out.pool].capacity +
                        small_shortfall(state.material(shovel), state);
  const double trips = wanted / state.fleet.pools[pool].capacity + 0.5;
  return {shovel, pool, static_cast<int>(std::clamp(trips, 1.0, 1.0 * Plan::kMostTrips))};
}

struct OtherShovel {
  static constexpr const char* name = "other shovel";

  Reload draw(const Allocation& state, ges::Random& random) const {
    if (state.hauls().empty()) return {};
    const Haul out = draw_part(state, random);
    return {out, {random.pick(state.fleet.shovels_of[out.pool]), out.pool, out.trips}};
  }
};

// A pool gives up some trips, and fills its time at another shovel.
struct FillTime {
  static constexpr const char* name = "fill time";

  Reload draw(const Allocation& state, ges::Random& random) const {
    if (!state.scarce || state.hauls().empty()) return {};
    const Haul out = draw_part(state, random);
    const Pool& pool = state.fleet.pools[out.pool];
    const int shovel = random.pick(state.fleet.shovels_of[out.pool]);
    if (!state.can_work(shovel)) return {};
    // Up to the end of the last truck that is in use.
    const double trucks = std::ceil(state.minutes(out.pool) * pool.trucks_a_minute - kTolerance);
    const double spare =
        std::min(trucks * pool.usable_minutes, pool.minutes) - state.minutes(out.pool);
    const double freed = out.trips * state.trip_minutes(state.place(out.shovel), out.pool);
    const double trips =
        (spare + freed + kTolerance) / state.trip_minutes(state.place(shovel), out.pool);
    return {out,
            {shovel, out.pool, static_cast<int>(std::clamp(trips, 0.0, 1.0 * Plan::kMostTrips))}};
  }
};

struct OtherTrucks {
  static constexpr const char* name = "other trucks";

  Reload draw(const Allocation& state, ges::Random& random) const {
    if (state.hauls().empty()) return {};
    const Haul out = draw_part(state, random);
    return {out,
            make_up_for(out, out.shovel, random.pick(state.fleet.pools_of[out.shovel]), state)};
  }
};

struct OtherHaul {
  static constexpr const char* name = "other haul";

  Reload draw(const Allocation& state, ges::Random& random) const {
    if (state.hauls().empty()) return {};
    const Haul out = draw_part(state, random);
    const Cell cell = random.pick(state.mine.cells);
    return {out, make_up_for(out, cell.shovel, state.fleet.pool_of[cell.truck], state)};
  }
};

struct AddOrDrop {
  static constexpr const char* name = "add or drop";

  Reload draw(const Allocation& state, ges::Random& random) const {
    if (state.mine.cells.empty()) return {};
    if (state.hauls().empty() || random.coin()) {
      const Cell cell = random.pick(state.mine.cells);
      const int pool = state.fleet.pool_of[cell.truck];
      return {{cell.shovel, pool, 0}, {cell.shovel, pool, 1}};
    }
    const Haul haul = random.pick(state.hauls());
    return {{haul.shovel, haul.pool, 1}, {haul.shovel, haul.pool, 0}};
  }
};

}  // namespace mining
