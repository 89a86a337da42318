#include "formulas/moves/sequence_moves.hpp"

#include <algorithm>
#include <utility>

namespace formulas {

using spaces::sequences::kSeparator;

[[gnu::cold]] SequenceMoves::SequenceMoves(const Extent& extent, int items, const Links* links)
    : size_(extent.size),
      repeats_(extent.repeats),
      places_(items),
      lists_{std::vector<int>(extent.lists ? size_ + 1 : 0), std::vector<int>(std::max(extent.lists - 1, 0))},
      neighbors_((items + 1) * kNeighbors) {
  for (int k = 0; k < std::ssize(neighbors_); ++k) neighbors_[k] = (k / kNeighbors + k % kNeighbors) % items;
  if (!links || repeats_ || items < 2) return;
  nearest_ = neighbors_;
  const int first = extent.lists ? kSeparator : 0;
  for (int item = first; item < items; ++item) {
    // An insertion sort that keeps only the nearest.
    std::array<std::pair<double, int>, kNeighbors + 1> best;
    int count = 0;
    for (int other = first; other < items; ++other) {
      if (other == item) continue;
      const double there = links->weight * links->link(item, other);
      const double back = links->symmetric ? there : links->weight * links->link(other, item);
      int k = count;
      best[k] = {std::min(there, back), other};
      for (; k > 0 && best[k] < best[k - 1]; --k) std::swap(best[k], best[k - 1]);
      count = std::min(count + 1, kNeighbors);
    }
    for (int k = 0; k < kNeighbors; ++k) nearest_[(item + 1) * kNeighbors + k] = best[k % count].second;
  }
}

int SequenceMoves::follow(const Trade& move, View x, bool remembers) {
  if (repeats_) return 0;
  int moved = 0;
  const auto reindex = [&](int first, int end) { index(x, first, end), moved += end - first; };
  // A separator that moves changes the numbers of the lists in between.
  lists_.counts.empty() ? move.each_segment(reindex) : reindex(move.a, move.d);
  const auto link_at = [&](int place) {
    if (!remembers || place == 0 || place == size_) return;
    remember(x[place - 1], x[place]);
    remember(x[place], x[place - 1]);
  };
  int place = move.a;
  link_at(place);
  each_piece(move, [&](int first, int end, bool) { link_at(place += end - first); });
  return Work::kEntry * moved + (remembers ? 2 * Work::kAcceptance : 0);
}

void SequenceMoves::index(View x, int first, int end) {
  if (lists_.counts.empty()) {
    for (int i = first; i < end; ++i) places_[x[i]] = i;
    return;
  }
  for (int i = first, list = lists_.before(first); i < end; ++i) {
    (x[i] == kSeparator ? lists_.separators[list++] : places_[x[i]]) = i;
    lists_.counts[i + 1] = list;
  }
}

// It goes to the front of the item's row, and a new one drives out the last.
void SequenceMoves::remember(Word item, Word neighbor) {
  int* const row = &neighbors_[(item + 1) * kNeighbors];
  int carried = static_cast<int>(neighbor);
  for (int k = 0; k < kNeighbors; ++k) {
    if ((carried = std::exchange(row[k], carried)) == neighbor) return;
  }
}

[[gnu::cold]] void SequenceMoves::serialize(ges::Archive& archive) {
  archive("recent_neighbors", std::span(neighbors_));
}

}  // namespace formulas
