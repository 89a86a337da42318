#include "mining/annealing/snapshot.hpp"

#include <algorithm>

namespace mining {

Snapshot snapshot_of(const Plan& plan, const Fleet& fleet) {
  Snapshot snapshot;
  for (int s = 0; s < plan.mine().shovel_count; ++s) snapshot.places.push_back(plan.place(s));
  plan.for_each_cell([&](Cell cell, int trips) {
    snapshot.hauls.push_back({cell.shovel, fleet.pool_of[cell.truck], trips});
  });
  return snapshot;
}

Plan plan_of(const Snapshot& snapshot, const Mine& mine) {
  Plan plan(mine, snapshot.places);
  for (const auto [shovel, truck, trips] : snapshot.hauls) {
    const Cell cell{shovel, truck};
    plan.add_trips(cell, std::min(trips, Plan::kMostTrips - plan.trips(cell)));
  }
  return plan;
}

}  // namespace mining
