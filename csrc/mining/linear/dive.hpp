// Gives every truck a whole roster by diving: fix what the programme favours, and solve it again.
// Then it releases a few trucks at a time and dives anew, which is a large neighbourhood search.
#pragma once

#include <optional>

#include "ges/context.hpp"
#include "mining/linear/haulage.hpp"

namespace mining {

// A snapshot whose pools are the trucks. None if these pits cannot cost less than `cutoff`.
std::optional<Snapshot> dive_for_rosters(const Model& model, const Assignment& assignment,
                                         double cutoff, double steps, double seconds,
                                         ges::Context& context);

}  // namespace mining
