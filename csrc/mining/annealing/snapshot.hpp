// All that it takes to rebuild an allocation, and the way to and from a plan.
#pragma once

#include <vector>

#include "mining/annealing/fleet.hpp"
#include "mining/plan.hpp"

namespace mining {

// So many trips by the trucks of a pool to a shovel.
struct Haul {
  int shovel, pool, trips;

  bool operator==(const Haul&) const = default;
};

struct Snapshot {
  std::vector<int> places;
  std::vector<Haul> hauls;
};

Snapshot snapshot_of(const Plan& plan, const Fleet& fleet);

// The snapshot's pools must be single trucks.
Plan plan_of(const Snapshot& snapshot, const Mine& mine);

}  // namespace mining
