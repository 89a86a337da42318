// Draws moves on bits, whole numbers and choices, and keeps track of where the ones and zeros are.
#pragma once

#include <array>
#include <vector>

#include "formulas/moves/move.hpp"
#include "spaces/vectors/kinds.hpp"

namespace formulas {

class VectorMoves {
 public:
  VectorMoves(const spaces::Layout& layout, int first);

  bool has_bits() const { return bits_; }
  bool changes_one(int kind) const {
    return kinds_[kind] == spaces::vectors::kFlip || kinds_[kind] == spaces::vectors::kRedraw;
  }

  // `x` is this part alone, here and below.
  void load(View x);

  // Another value for a place, if it has one.
  [[gnu::always_inline]] Word draw_value(View x, int i, ges::Random& random) const {
    return bits_ ? x[i] ^ 1 : spaces::vectors::UniformChoice{ranges_, x, random}.value(i);
  }

  // A move that changes place i.
  void draw(int kind, View x, int i, ges::Random& random, Move& move) const;

  // A place of the solution has changed.
  void follow(const Change& change) {
    if (!bits_) return;
    const int i = change.place - first_;
    std::vector<int>& from = by_bit_[change.value ^ 1];
    ranks_[from[ranks_[i]] = from.back()] = ranks_[i];
    from.pop_back();
    enter(i, change.value);
  }

  void serialize(ges::Archive& archive);

 private:
  struct Choice;

  void enter(int i, Word bit) {
    ranks_[i] = static_cast<int>(by_bit_[bit].size());
    by_bit_[bit].push_back(i);
  }

  const spaces::vectors::Ranges ranges_;
  const std::vector<spaces::vectors::Kind> kinds_;
  const int first_, size_;
  const bool bits_;
  std::array<std::vector<int>, 2> by_bit_;  // the places of the zeros, and of the ones
  std::vector<int> ranks_;                  // of each place in its list of those
};

}  // namespace formulas
