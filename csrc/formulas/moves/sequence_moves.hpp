// Draws moves on a permutation or a partition, and keeps track of where its items are.
#pragma once

#include <algorithm>
#include <vector>

#include "formulas/forms/links.hpp"
#include "formulas/moves/move.hpp"
#include "spaces/sequences/moves.hpp"

namespace formulas {

class SequenceMoves {
 public:
  // `links` are the cost's, or null.
  SequenceMoves(const Extent& extent, int items, const Links* links);

  bool knows_nearest() const { return !nearest_.empty(); }
  const ListIndex& lists() const { return lists_; }

  // `x` is this part alone, here and below.
  void load(View x) { index(x, 0, size_); }

  // A move of the item at `from`. It may be empty.
  [[gnu::always_inline]] Trade draw(int kind, Source source, View x, int from,
                                    ges::Random& random) const {
    const int to = source == Source::kNearest  ? place_near(x[from], random)
                   : source == Source::kNearby ? spaces::draw_near(size_, from, random)
                                               : random.other(size_, from);
    if (source != Source::kNearest || kind != spaces::sequences::kShift)
      return spaces::sequences::draw_move(kind, x, from, to, random);
    // The segment's other end is near to the item across the gap, so two new links are cheap.
    const bool after = random.coin();
    const int across = after ? to + 1 : to - 1;
    if (across < 0 || across == size_) return {};
    const int last = place_near(x[across], random), gap = to + after;
    const bool reversed = (from > last) == after;
    return spaces::sequences::trade({std::min(from, last), std::max(from, last) + 1, reversed},
                                    {gap, gap});
  }

  // After the move has been made. Gives the work.
  int follow(const Trade& move, View x);

 private:
  // For each item. The best tours seldom link an item to one that is further off.
  static constexpr int kNearest = 10;

  int place_near(Word own, ges::Random& random) const {
    const int item = nearest_[(own + 1) * kNearest + random.below(kNearest)];
    if (item != spaces::sequences::kSeparator) return places_[item];
    return lists_.separators.empty() ? 0 : random.pick(lists_.separators);
  }

  void find_nearest(const Links& links, int first_item);
  void index(View x, int first, int end);

  const int size_;
  std::vector<int> places_;  // of each item
  ListIndex lists_;
  std::vector<int> nearest_;  // a row for the separator, and one for each item
};

}  // namespace formulas
