// The parameters that only the walk has. pyges/ges/parameters.py explains and validates them.
#pragma once

#include <cstdint>

#include "ges/archive.hpp"

namespace ges {

struct WalkParameters {
  int brood = 1;            // the offspring that are evaluated at a time
  double heat = 0;          // the share of worse offspring that it accepts at first
  bool memory = false;      // whether it learns where to move
  bool penalty = false;     // whether it may accept infeasible offspring, at a cost that it learns
  std::uint64_t cache = 0;  // the most evaluations that it remembers

  void serialize(Archive& archive) {
    archive("brood", brood)("heat", heat)("memory", memory)("penalty", penalty)("cache", cache);
  }
};

}  // namespace ges
