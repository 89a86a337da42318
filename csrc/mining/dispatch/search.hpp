// Among the plans that are as good as a given one, finds one that is easy to run: near the running
// plan, and with each truck serving few pits. The shovels stay where they are.
#pragma once

#include <cstdint>

#include "ges/hooks.hpp"
#include "mining/plan.hpp"

namespace mining {

// `running` has the trips to stay near, or is null. It cools a few times, each time for so many
// steps or fewer if the seconds run short.
Plan easiest_plan(const Plan& plan, const Plan* running, std::uint64_t steps, double seconds,
                  std::uint64_t seed);

// Runs `ges::check_moves` on the moves of that search.
ges::Checked check_dispatch_moves(const Plan& plan, const Plan* running, int rounds,
                                  std::uint64_t seed);

}  // namespace mining
