// From the trips of pools to the trips of single trucks, which is bin packing.
#pragma once

#include "mining/annealing/snapshot.hpp"

namespace mining {

// The result's pools are the trucks. Trips that fit nowhere overload the trucks with most time to
// spare.
Snapshot pack(const Mine& mine, const Fleet& fleet, const Snapshot& pooled);

}  // namespace mining
