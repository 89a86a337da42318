// Some trips of a draft go, and others come: at another shovel, by other trucks, or both.
#pragma once

#include <algorithm>

#include "mining/draft/draft.hpp"
#include "mining/plan.hpp"

namespace mining {

struct Reload {
  Haul out{}, in{};

  bool can_be_applied(const Draft& draft) const {
    const bool same_cell = (out.shovel == in.shovel) & (out.pool == in.pool);
    return (same_cell ? out.trips != in.trips : out.trips + in.trips > 0) &&
           (in.trips == 0 || (draft.mine.is_pit(draft.place(in.shovel)) &&
                              draft.trips(in.shovel, in.pool) + in.trips <= Plan::kMostTrips));
  }

  double cost(const Draft& draft, double limit = ges::kInfinity) const {
    const int from = draft.place(out.shovel), to = draft.place(in.shovel);
    const Pit &origin = draft.mine.pits[from], &goal = draft.mine.pits[to];
    const double lost = out.trips * draft.fleet.pools[out.pool].capacity;
    const double won = in.trips * draft.fleet.pools[in.pool].capacity;
    const double freed = out.trips * origin.trip_minutes, spent = in.trips * goal.trip_minutes;

    double delta = out.pool == in.pool
                       ? draft.pool_delta(in.pool, spent - freed)
                       : draft.pool_delta(out.pool, -freed) + draft.pool_delta(in.pool, spent);
    delta += out.shovel == in.shovel
                 ? draft.shovel_delta(in.shovel, to, draft.tonnes(in.shovel) + won - lost)
                 : draft.shovel_delta(out.shovel, from, draft.tonnes(out.shovel) - lost) +
                       draft.shovel_delta(in.shovel, to, draft.tonnes(in.shovel) + won);
    Draft::Tonnes output = draft.output();
    output[kOre] += won * goal.material - lost * origin.material;
    output[kWaste] += won * (1 - goal.material) - lost * (1 - origin.material);
    delta += draft.production_delta(output);
    if (delta - draft.blend_cost() > limit) return ges::kInfinity;
    return delta + draft.blend_delta(output[kOre], from, -lost, to, won);
  }

  Reload apply(Draft& draft) const {
    draft.add({out.shovel, out.pool, -out.trips});
    draft.add(in);
    for (const Haul& haul : {out, in}) {
      draft.settle_shovel(haul.shovel);
      draft.settle_pool(haul.pool);
    }
    draft.settle_output();
    return {in, out};
  }
};

// A part of a random haul: mostly a trip or two, now and then all of it.
inline Haul draw_part(const Draft& draft, ges::Random& random) {
  Haul haul = random.pick(draft.hauls());
  const int most = random.below(4) == 0 ? haul.trips : std::min(haul.trips, 2);
  haul.trips = 1 + random.below(1 + random.below(most));
  if (random.below(32) == 0) haul.trips = draft.trips(haul.shovel, haul.pool);
  return haul;
}

// The trips by a pool at a shovel that best make up for `out`, given how far production is off.
inline Haul make_up_for(const Haul& out, int shovel, int pool, const Draft& draft) {
  const int material = draft.pit(shovel).material;
  const double trip = draft.scales.trip;
  const double lacking = draft.mine.production[material].goal - draft.output()[material];
  const double wanted =
      out.trips * draft.fleet.pools[out.pool].capacity + (std::abs(lacking) < trip ? lacking : 0);
  const double trips = wanted / draft.fleet.pools[pool].capacity + 0.5;
  return {shovel, pool, static_cast<int>(std::clamp(trips, 1.0, 1.0 * Plan::kMostTrips))};
}

struct OtherShovel {
  static constexpr const char* name = "other shovel";

  Reload draw(const Draft& draft, ges::Random& random) const {
    if (draft.hauls().empty()) return {};
    const Haul out = draw_part(draft, random);
    return {out, {random.pick(draft.fleet.shovels_of[out.pool]), out.pool, out.trips}};
  }
};

struct OtherTrucks {
  static constexpr const char* name = "other trucks";

  Reload draw(const Draft& draft, ges::Random& random) const {
    if (draft.hauls().empty()) return {};
    const Haul out = draw_part(draft, random);
    return {out,
            make_up_for(out, out.shovel, random.pick(draft.fleet.pools_of[out.shovel]), draft)};
  }
};

struct OtherHaul {
  static constexpr const char* name = "other haul";

  Reload draw(const Draft& draft, ges::Random& random) const {
    if (draft.hauls().empty()) return {};
    const Haul out = draw_part(draft, random);
    const Cell cell = random.pick(draft.mine.cells);
    return {out, make_up_for(out, cell.shovel, draft.fleet.pool_of[cell.truck], draft)};
  }
};

struct AddOrDrop {
  static constexpr const char* name = "add or drop";

  Reload draw(const Draft& draft, ges::Random& random) const {
    if (draft.mine.cells.empty()) return {};
    if (draft.hauls().empty() || random.coin()) {
      const Cell cell = random.pick(draft.mine.cells);
      const int pool = draft.fleet.pool_of[cell.truck];
      return {{cell.shovel, pool, 0}, {cell.shovel, pool, 1}};
    }
    const Haul haul = random.pick(draft.hauls());
    return {{haul.shovel, haul.pool, 1}, {haul.shovel, haul.pool, 0}};
  }
};

}  // namespace mining
