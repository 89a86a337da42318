// Order crossover, for any number of machines.
#pragma once

#include "ges/random.hpp"
#include "scheduling/dated/schedule.hpp"

namespace scheduling::dated {

// The child keeps the jobs that end within a random span of time, or else those of some machines.
// Every other job takes its machine and its order from the other parent.
void cross(Schedule& child, const Schedule& other, ges::Random& random);

}  // namespace scheduling::dated
