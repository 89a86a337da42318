// Moves of runs along the rows of a grid, which is held row after row.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "spaces/vectors/moves.hpp"

namespace spaces::vectors {

// Mostly a few cells, as a nurse's days in a row are. Now and then a run is over a week long.
inline constexpr std::array kRunLengths{1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8};

// New values at places that differ. Each is within its bounds, and is not the value held there.
struct GridMove {
  static constexpr int kMost = 2 * kRunLengths.back();

  int count = 0;
  std::array<int, kMost> places;  // only the first `count` are set
  std::array<Word, kMost> values;

  bool empty() const { return count == 0; }

  // It counts without a branch, which could not be predicted.
  void set_if(bool wanted, int place, Word value) {
    places[count] = place, values[count] = value;
    count += wanted;
  }

  Patch patch() const {
    Patch result{std::vector<Patch::Cell>(count)};
    for (int k = 0; k < count; ++k) result.cells[k] = {places[k], values[k]};
    return result;
  }
};

// A move of a run that covers `place`. It may be empty. `kind` is one of the grid's own that
// `kinds_of` gives for it.
inline GridMove draw_grid_move(Kind kind, const Ranges& ranges, View x, int place,
                               ges::Random& random) {
  const int columns = ranges.columns, row = place / columns, column = place - row * columns;
  const int drawn = random.pick(kRunLengths);
  // To fill one cell is another neighbourhood's move.
  const int length = kind == kFill    ? std::min(std::max(drawn, 2), columns)
                     : kind == kTrade ? std::min(drawn, columns)
                                      : std::min(drawn, columns / 2);
  const int start = std::clamp(column - random.below(length), 0, columns - length);
  const int first = row * columns + start;

  GridMove move;
  if (kind == kFill) {
    // A value from within the run spreads. Among many values, a random one would seldom suit.
    const Word near = x[first + random.below(length)];
    const Word value = near != x[place] ? near : UniformChoice{ranges, x, random}.value(place);
    for (int i = first; i < first + length; ++i) {
      const Word own = ranges.clamped(i, value);
      move.set_if(own != x[i], i, own);
    }
    return move;
  }

  int second;
  if (kind == kTrade) {
    second = random.other(ranges.rows(), row) * columns + start;
  } else {
    const int before = std::max(start - length + 1, 0);
    const int after = std::max(columns - start - 2 * length + 1, 0);
    if (before + after == 0) return move;
    const int chosen = random.below(before + after);
    second = chosen < before ? row * columns + chosen : first + length + chosen - before;
  }
  // Two cells trade only if each value suits the other's bounds, so a total is kept.
  for (int i = first, j = second; i < first + length; ++i, ++j) {
    const bool trades =
        int{x[i] != x[j]} & int{ranges.admits(i, x[j])} & int{ranges.admits(j, x[i])};
    move.set_if(trades, i, x[j]);
    move.set_if(trades, j, x[i]);
  }
  return move;
}

}  // namespace spaces::vectors
