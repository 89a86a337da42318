// A move as pricing sees it: the places that get new values.
#pragma once

#include <span>
#include <vector>

#include "formulas/domains.hpp"
#include "spaces/edit.hpp"

namespace formulas {

using spaces::Trade;
using spaces::View;

struct Change {
  int place;
  Word value;
};

using Changes = std::span<const Change>;

// The time that things take, in about a nanosecond each. A search shares out its effort by these,
// so that it needs no clock. They were fitted to profiles of the benchmarks.
struct Work {
  static constexpr int kDraw = 8, kCompoundDraw = 30, kCulprit = 40, kAcceptance = 20;
  static constexpr int kEntry = 1, kSource = 3, kNode = 8;
  static constexpr int kScreenedLabels = 4;  // in one unit
};

// Where the lists of a partition are.
struct ListIndex {
  std::vector<int> counts;      // for each place and the end, the separators before it
  std::vector<int> separators;  // their places

  int before(int place) const { return counts[place]; }
};

// Shows each of the segments that a trade leaves in [a, d): where it comes from, where it ends
// there, and whether it is reversed.
inline void each_piece(const Trade& move, auto visit) {
  if (move.c < move.d) visit(move.c, move.d, move.reverses_second);
  if (move.b < move.c) visit(move.b, move.c, false);
  if (move.a < move.b) visit(move.a, move.b, move.reverses_first);
}

// The place whose item a trade brings to this one.
inline int origin(const Trade& move, int place) {
  if (place < move.a || place >= move.d) return place;
  int k = place - move.a;
  if (k < move.d - move.c) return move.reverses_second ? move.d - 1 - k : move.c + k;
  if ((k -= move.d - move.c) < move.c - move.b) return move.b + k;
  k -= move.c - move.b;
  return move.reverses_first ? move.b - 1 - k : move.a + k;
}

}  // namespace formulas
