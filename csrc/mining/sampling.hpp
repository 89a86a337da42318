// A draw that many of the mines' moves share.
#pragma once

#include "ges/random.hpp"

namespace mining {

// In [0, n), with small values the most likely: small changes are accepted most often.
inline int mostly_small(int n, ges::Random& random) { return random.below(1 + random.below(n)); }

}  // namespace mining
