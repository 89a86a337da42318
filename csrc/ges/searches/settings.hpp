// The settings that every search has. pyges/ges/parameters.py explains and validates them.
#pragma once

#include <cstdint>
#include <vector>

namespace ges {

struct Settings {
  int lambda = 1;               // the offspring in a generation
  bool feasible_first = false;  // prefer any feasible solution, whatever the costs

  // Mutation draws from these, by position in the problem's list. They own the first genes; any
  // further genes guide the local search. `nap` has one entry for each gene.
  std::vector<int> neighborhoods;
  std::vector<int> nap;
  bool adapt = true;

  bool warm = false;  // the first of the first solutions is the user's `start`

  std::uint64_t seed = 0;
  int threads = 1;
};

}  // namespace ges
