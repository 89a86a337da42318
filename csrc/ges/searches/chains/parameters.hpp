// The parameters that only the chains have. pyges/ges/parameters.py explains and validates them.
#pragma once

#include <optional>

#include "ges/archive.hpp"

namespace ges {

struct ChainParameters {
  int chains = 1;
  std::optional<double> hottest, coldest;
  bool memory = true, weights = true, deltas = true;

  void serialize(Archive& archive) {
    archive("chains", chains)("hottest", hottest)("coldest", coldest);
    archive("memory", memory)("weights", weights)("deltas", deltas);
  }
};

}  // namespace ges
