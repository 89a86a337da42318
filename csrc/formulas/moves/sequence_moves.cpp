#include "formulas/moves/sequence_moves.hpp"

#include <array>
#include <utility>

namespace formulas {

using spaces::sequences::kSeparator;

[[gnu::cold]] SequenceMoves::SequenceMoves(const Extent& extent, int items, const Links* links)
    : size_(extent.size), places_(items) {
  if (extent.lists) lists_ = {std::vector<int>(size_ + 1), std::vector<int>(extent.lists - 1)};
  if (links && !extent.repeats && items > 1) find_nearest(*links, extent.lists ? kSeparator : 0);
}

void SequenceMoves::find_nearest(const Links& links, int first_item) {
  const int items = static_cast<int>(places_.size());
  nearest_.resize((items + 1) * kNearest);
  for (int item = first_item; item < items; ++item) {
    // An insertion sort that keeps only the nearest.
    std::array<std::pair<double, int>, kNearest + 1> best;
    int count = 0;
    for (int other = first_item; other < items; ++other) {
      if (other == item) continue;
      const double there = links.weight * links.link(item, other);
      const double back = links.symmetric ? there : links.weight * links.link(other, item);
      int k = count;
      for (best[k] = {std::min(there, back), other}; k > 0 && best[k] < best[k - 1]; --k)
        std::swap(best[k], best[k - 1]);
      count = std::min(count + 1, kNearest);
    }
    for (int k = 0; k < kNearest; ++k) nearest_[(item + 1) * kNearest + k] = best[k % count].second;
  }
}

int SequenceMoves::follow(const Trade& move, View x) {
  int moved = 0;
  const auto reindex = [&](int first, int end) { index(x, first, end), moved += end - first; };
  // A separator that moves changes the numbers of the lists in between.
  lists_.counts.empty() ? move.each_segment(reindex) : reindex(move.a, move.d);
  return Work::kEntry * moved;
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

}  // namespace formulas
