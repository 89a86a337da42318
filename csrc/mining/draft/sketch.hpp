// All that it takes to rebuild a draft, and the way to and from a plan.
#pragma once

#include <vector>

#include "mining/draft/fleet.hpp"
#include "mining/plan.hpp"

namespace mining {

// So many trips by the trucks of a pool to a shovel.
struct Haul {
  int shovel, pool, trips;
};

struct Sketch {
  std::vector<int> places;
  std::vector<Haul> hauls;
};

inline Sketch sketch_of(const Plan& plan, const Fleet& fleet) {
  Sketch sketch;
  for (int s = 0; s < plan.mine().shovel_count; ++s) sketch.places.push_back(plan.place(s));
  for (const Cell cell : plan.mine().cells) {
    if (plan.trips(cell) == 0) continue;
    sketch.hauls.push_back({cell.shovel, fleet.pool_of[cell.truck], plan.trips(cell)});
  }
  return sketch;
}

// The sketch's pools must be single trucks.
inline Plan plan_of(const Sketch& sketch, const Mine& mine) {
  Plan plan(mine, sketch.places);
  for (const auto [shovel, truck, trips] : sketch.hauls) {
    const Cell cell{shovel, truck};
    plan.add_trips(cell, std::min(trips, Plan::kMostTrips - plan.trips(cell)));
  }
  return plan;
}

}  // namespace mining
