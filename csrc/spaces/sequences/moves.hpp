// Moves that reorder a sequence. Each brings the item at `from` next to the item at `to`.
#pragma once

#include <algorithm>
#include <utility>

#include "spaces/edit.hpp"

namespace spaces::sequences {

// A partition is one sequence, with this between its lists.
inline constexpr Word kSeparator = -1;

enum Kind { kSwap, kInsert, kReverse, kShift, kTails, kCross };

// The most items in either segment of `cross`, since `tails` trades long ones. Found by trial on
// the public instances of docs/benchmarks.md.
inline constexpr int kLongestCross = 3;

struct Segment {
  int first, end;
  bool reversed = false;
};

// Empty if they overlap, or if trading them changes nothing.
inline Trade trade(Segment one, Segment other) {
  if (std::pair(other.first, other.end) < std::pair(one.first, one.end)) std::swap(one, other);
  const int filled = (one.first < one.end) + (other.first < other.end);
  if (one.end > other.first || filled + (one.end < other.first) < 2) return {};
  return {one.first, one.end, other.first, other.end, one.reversed, other.reversed};
}

// The end of the list that `place` is in, but at most `most` places on.
inline int end_of_list(View x, int place, int most) {
  const auto last = x.begin() + std::min<std::size_t>(x.size(), std::size_t{0} + place + most);
  return static_cast<int>(std::find(x.begin() + place, last, kSeparator) - x.begin());
}

inline Trade draw_move(int kind, View x, int from, int to, ges::Random& random) {
  const int n = static_cast<int>(x.size());
  const bool after = random.coin();
  const Segment item{from, from + 1}, gap{to + after, to + after};
  switch (kind) {
    case kSwap: {  // Two items trade places.
      const int place = after ? (to + 1 < n ? to + 1 : 0) : (to ? to : n) - 1;
      return x[place] == x[from] ? Trade{} : trade(item, {place, place + 1});
    }
    case kInsert:  // One item goes elsewhere.
      return trade(item, gap);
    case kReverse: {  // A segment is reversed: 2-opt, on a tour.
      const int first = std::min(from, to) + after, end = std::max(from, to) + after;
      return end - first < 2 ? Trade{} : Trade{first, end, end, end, true};
    }
    case kShift: {  // A segment goes elsewhere, as it is or reversed: or-opt, on a tour.
      const int more = static_cast<int>(draw_length(n / 2, random));
      if (random.coin()) return trade({from, std::min(n, from + 1 + more), !after}, gap);
      return trade({std::max(0, from - more), from + 1, after}, gap);
    }
    case kTails:  // Two lists trade their ends: 2-opt*, on routes.
      return trade({from, end_of_list(x, from, n)}, {to + 1, end_of_list(x, to + 1, n)});
    default: {  // Two short segments trade places, each within its list.
      const int end = end_of_list(x, from, 1 + random.below(kLongestCross));
      return trade({from, end}, {to + 1, end_of_list(x, to + 1, 1 + random.below(kLongestCross))});
    }
  }
}

// The most items in a segment that a descent shifts, as in Or's own moves.
inline constexpr int kLongestListedShift = 3;

// The moves of any kind but `kCross` that begin at a place, until `visit` returns true.
inline bool list_moves(int kind, View x, int from, const auto& visit) {
  const int n = static_cast<int>(x.size());
  const auto show = [&](const Trade& move) { return !move.empty() && visit(move); };
  const auto shift = [&](int length, int gap) {
    return from + length <= n && (show(trade({from, from + length}, {gap, gap})) ||
                                  show(trade({from, from + length, true}, {gap, gap})));
  };
  for (int to = kind == kInsert || kind == kShift ? 0 : from + 1; to <= n; ++to) {
    bool enough = false;
    if (kind == kSwap) {
      enough = to < n && x[from] != x[to] && show(trade({from, from + 1}, {to, to + 1}));
    } else if (kind == kInsert) {
      enough = show(trade({from, from + 1}, {to, to}));
    } else if (kind == kReverse) {
      enough = to - from > 1 && show({from, to, to, to, true});
    } else if (kind == kTails) {
      enough = show(trade({from, end_of_list(x, from, n)}, {to, end_of_list(x, to, n)}));
    }
    for (int length = 2; kind == kShift && length <= kLongestListedShift && !enough; ++length)
      enough = shift(length, to);
    if (enough) return true;
  }
  return false;
}

}  // namespace spaces::sequences
