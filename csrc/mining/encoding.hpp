// A plan as it crosses to and from Python.
#pragma once

#include "ges/components.hpp"
#include "mining/plan.hpp"

namespace mining {

// Each shovel's place, then the shovel, truck and trips of each cell that has any.
ges::Encoded encode(const Plan& plan);

Plan decode(const ges::Encoded& data, const Mine& mine);

}  // namespace mining
