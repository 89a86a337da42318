// A chain's move, and where its places come from.
#pragma once

#include <array>

#include "formulas/changes.hpp"
#include "spaces/vectors/grid.hpp"

namespace formulas {

// A sequence's is a trade, and any other part's a list of changes, or a run of flips that is too
// long for one. No deltas price that, but it is the way off a plateau.
struct Move {
  static constexpr int kMostChanges = spaces::vectors::GridMove::kMost;

  Trade trade;
  spaces::Invert run;
  int count = 0;
  std::array<Change, kMostChanges> changes;  // only the first `count` are set

  bool empty() const { return count == 0 && trade.empty() && run.empty(); }
  Changes list() const { return {changes.data(), static_cast<std::size_t>(count)}; }

  // Of a part's own moves, those that its neighbourhoods list.
  static Move of(const spaces::Edit& edit, const Extent& part) {
    Move move;
    move.trade = edit.trade;
    for (const spaces::Assign& assign = edit.assign; move.count < assign.count; ++move.count)
      move.changes[move.count] = {part.first + assign.places[move.count],
                                  assign.values[move.count]};
    return move;
  }

  void apply(const Extent& part, Words& x) const {
    if (!trade.empty()) trade.apply(std::span(x).subspan(part.first, part.size));
    run.apply(std::span(x).subspan(part.first, part.size));
    for (const auto& [place, value] : list()) x[place] = value;
  }
};

enum class Source {
  kAnywhere,
  kBroken,    // a variable of a broken constraint
  kScreened,  // any place, and a label that its field allows
  kNearby,    // places of a sequence that are close
  kNearest,   // items with a cheap link
};

}  // namespace formulas
