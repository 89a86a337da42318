// What a walk remembers of a sequence: each item's recent neighbours and places, and where it is.
#pragma once

#include <vector>

#include "spaces/draw.hpp"
#include "spaces/tables.hpp"

namespace spaces::sequences {

// The separator is −1, so the tables have an item's entry at its number plus 1.
struct History {
  // How many are kept for each item. Found by trial on the public instances of docs/benchmarks.md.
  static constexpr int kNeighbors = 12, kOldPlaces = 6;

  [[gnu::cold]] History(int size, int items)
      : neighbors(items + 1, kNeighbors),
        old_places(items + 1, kOldPlaces),
        starts(items + 2),
        by_item(size),
        rank(size),
        zone(size) {}

  void serialize(ges::Archive& archive);

  Recent neighbors, old_places;
  std::vector<int> starts;   // where each item's places begin in `by_item`
  std::vector<int> by_item;  // the places, sorted by their items
  Words rank;                // of each place in `by_item`
  std::vector<int> zone;     // of each place
};

}  // namespace spaces::sequences
