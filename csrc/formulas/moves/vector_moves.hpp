// Draws moves on bits, whole numbers and choices, from what a chain remembers of them.
#pragma once

#include <array>
#include <vector>

#include "formulas/changes.hpp"
#include "ges/tune.hpp"
#include "spaces/tables.hpp"
#include "spaces/vectors/grid.hpp"
#include "spaces/vectors/kinds.hpp"

namespace formulas {

// Where a move's places come from.
enum class Source {
  kAnywhere,
  kBroken,    // a variable of a broken constraint
  kRecent,    // those that changed lately, or for a sequence an item's recent neighbours
  kScreened,  // any variable, and a label that its field allows
  kNearby,    // places of a sequence that are close
  kNearest,   // items with a cheap link
  kEven,      // ones as often as zeros
};

class VectorMoves {
 public:
  using Kind = spaces::vectors::Kind;

  // The most places that a move changes.
  static constexpr int kMost = spaces::vectors::GridMove::kMost;

  VectorMoves(const spaces::Layout& layout, int first);

  Kind kind(int neighborhood) const { return kinds_[neighborhood]; }
  bool has_bits() const { return bits_; }

  // `x` is this part alone, here and below.
  void load(View x);

  [[gnu::always_inline]] int draw_place(Source source, ges::Random& random) const {
    if (source == Source::kRecent) {
      if (!active_.empty()) return (drawn_ = random.pick(active_)).place;
    } else if (source == Source::kEven) {
      if (const auto& places = by_bit_[random.coin()]; !places.empty()) return random.pick(places);
    }
    return random.below(size_);
  }

  // Another value for a place.
  [[gnu::always_inline]] Word draw_value(Source source, View x, int i, ges::Random& random) const {
    if (bits_) return x[i] ^ 1;
    if (source == Source::kRecent && drawn_.place == i && drawn_.value != x[i]) return drawn_.value;
    return spaces::vectors::UniformChoice{ranges_, x, random}.value(i);
  }

  // A move that changes place i. Gives the count of its changes, whose places are the solution's.
  int draw(Kind kind, Source source, View x, int i, ges::Random& random, Change* changes) const;

  // Before a place of the solution changes.
  void follow(const Change& change, Word old, bool remembers);

  void serialize(ges::Archive& archive);

 private:
  struct Choice;

  const spaces::vectors::Ranges ranges_;
  const std::vector<Kind> kinds_;
  const int first_, size_;
  const bool bits_;
  std::vector<Change> active_, next_active_;
  std::vector<std::uint64_t> seen_;  // for each place, a bit for each value in the next
  int epoch_ = 0;
  mutable Change drawn_{-1, 0};
  std::array<std::vector<int>, 2> by_bit_;  // the places of the zeros, and of the ones
  std::vector<int> ranks_;                  // of each place in its list of those
};

}  // namespace formulas
