// What a walk remembers of a vector: which places changed lately, from what values, and together
// with which others.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "spaces/tables.hpp"

namespace spaces::vectors {

struct History {
  // These were found by trial on the public instances of docs/benchmarks.md.

  // One place in so many counts as lately changed, within these bounds.
  static constexpr int kPlacesPerChanged = 4, kLeastChanged = 4, kMostChanged = 256;
  // How many are kept for each place.
  static constexpr int kOldValues = 3, kMostPartners = 8;

  [[gnu::cold]] History(int size, bool bits)
      : changed(size, std::clamp(size / kPlacesPerChanged, kLeastChanged, kMostChanged)),
        old_values(size, bits ? 0 : kOldValues),
        partners(size, kMostPartners),
        rank(bits ? size : 0) {}

  void serialize(ges::Archive& archive);

  RecentPlaces changed;
  Recent old_values;  // counted from the place's lower bound
  Recent partners;    // the places that changed in the same move, or in the one before or after
  std::array<std::vector<int>, 2> by_bit;  // the places of the zeros, and of the ones
  std::vector<int> rank;                   // of each place in its list of `by_bit`
  int last = 0;                            // the place that changed last
};

}  // namespace spaces::vectors
