// Draws moves on a permutation or a partition, from what a chain remembers of it.
#pragma once

#include <span>
#include <vector>

#include "formulas/forms/links.hpp"
#include "formulas/moves/vector_moves.hpp"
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
    if (source != Source::kNearest && source != Source::kRecent) {
      const int to = source == Source::kNearby ? spaces::draw_near(size_, from, random) : random.other(size_, from);
      return spaces::sequences::draw_move(kind, x, from, to, random);
    }
    const int to = partner(source, x[from], random);
    if (kind != spaces::sequences::kShift || !TUNE(three, 1)) return spaces::sequences::draw_move(kind, x, from, to, random);
    // The segment's other end is chosen too, as a partner of the item across the gap.
    const bool after = random.coin();
    const int across = after ? to + 1 : to - 1;
    if (across < 0 || across == size_) return {};
    const int last = partner(source, x[across], random), gap = to + after;
    return spaces::sequences::trade({std::min(from, last), std::max(from, last) + 1, (from > last) == after}, {gap, gap});
  }

  // After the move has been made. Gives the work.
  int follow(const Trade& move, View x, bool remembers);

  void serialize(ges::Archive& archive);

 private:
  // For each item. The best tours seldom link an item to one that is further off.
  static constexpr int kNeighbors = 10;

  // The place of an item that would be a good neighbour.
  int partner(Source source, Word own, ges::Random& random) const {
    const std::vector<int>& partners = source == Source::kRecent ? neighbors_ : nearest_;
    const int item = partners[(own + 1) * kNeighbors + random.below(kNeighbors)];
    if (item != spaces::sequences::kSeparator) return places_[item];
    return lists_.separators.empty() ? 0 : random.pick(lists_.separators);
  }

  void index(View x, int first, int end);
  void remember(Word item, Word neighbor);

  const int size_;
  const bool repeats_;
  std::vector<int> places_;      // of each item
  ListIndex lists_;
  // A row for the separator, and one for each item.
  std::vector<int> neighbors_, nearest_;
};

}  // namespace formulas
