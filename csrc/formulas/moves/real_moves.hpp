// Draws steps of real numbers, whose sizes follow their success.
#pragma once

#include "formulas/moves/move.hpp"
#include "spaces/reals/moves.hpp"
#include "spaces/reals/step_sizes.hpp"

namespace formulas {

class RealMoves {
 public:
  // A real part's neighbourhoods. Deltas would gain nothing on a drift of all coordinates, so here
  // two drift together.
  enum Kind { kNudge, kLeap, kDrift };

  [[gnu::cold]] RealMoves(const spaces::Layout& layout, int first)
      : box_{layout.low, layout.high, layout.has_total, layout.total},
        first_(first),
        sizes_(box_.size()) {}

  // `x` is this part alone.
  [[gnu::noinline]] void draw(int kind, View x, int i, ges::Random& random, Move& move) const {
    const double was = spaces::as_real(x[i]), range = box_.width(i);
    const double size =
        kind == kLeap ? std::pow(spaces::reals::kShortestLeap, random.uniform()) : sizes_[i];
    double step = box_.clamped(i, was + size * range * random.normal()) - was;
    move.count = 0;
    if (const int j = random.other(x.size(), i); j != i && (box_.has_total || kind == kDrift)) {
      const double other = spaces::as_real(x[j]);
      const double factor = box_.has_total || random.coin() ? -1 : random.normal();
      const double value = box_.clamped(j, other + factor * step);
      if (factor == -1) step = other - value;
      if (value != other) move.changes[move.count++] = {first_ + j, spaces::as_word(value)};
    } else if (box_.has_total) {
      return;
    }
    const double value = box_.clamped(i, was + step);
    if (value != was) move.changes[move.count++] = {first_ + i, spaces::as_word(value)};
  }

  void learn(int kind, int i, bool accepted) {
    if (kind == kNudge) sizes_.nudged(i, accepted);
  }

  void serialize(ges::Archive& archive) { sizes_.serialize(archive); }

 private:
  const spaces::reals::Box box_;
  const int first_;
  spaces::reals::StepSizes sizes_;
};

}  // namespace formulas
