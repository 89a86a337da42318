#include "formulas/moves/vector_moves.hpp"

#include <algorithm>

namespace formulas {

// What `draw_move` asks. The first place is given.
struct VectorMoves::Choice : spaces::vectors::UniformChoice {
  const VectorMoves& owner;
  int place;

  int first() const { return place; }
  int holding(Word bit, int) const {
    return owner.by_bit_[bit].empty() ? -1 : random.pick(owner.by_bit_[bit]);
  }
};

[[gnu::cold]] VectorMoves::VectorMoves(const spaces::Layout& layout, int first)
    : ranges_(spaces::vectors::ranges_of(layout)),
      kinds_(spaces::vectors::kinds_of(layout)),
      first_(first),
      size_(static_cast<int>(layout.low.size())),
      bits_(layout.kind == "binary"),
      ranks_(bits_ ? size_ : 0) {}

[[gnu::cold]] void VectorMoves::load(View x) {
  by_bit_ = {};
  for (int i = 0; bits_ && i < size_; ++i) enter(i, x[i]);
}

[[gnu::noinline]] void VectorMoves::draw(int neighborhood, View x, int i, ges::Random& random,
                                         Move& move) const {
  namespace vectors = spaces::vectors;
  const auto write = [&](const auto& drawn) {
    move.count = drawn.count;
    for (int k = 0; k < drawn.count; ++k)
      move.changes[k] = {first_ + drawn.places[k], drawn.values[k]};
  };
  const vectors::Kind kind = kinds_[neighborhood];
  if (vectors::is_of_grid(kind)) return write(vectors::draw_grid_move(kind, ranges_, x, i, random));
  if (kind != vectors::kInvert)
    return write(
        vectors::draw_move(kind, ranges_, x, Choice{{ranges_, x, random}, *this, i}, random));
  const int length = std::min<int>(1 + spaces::draw_length(size_, random), size_ - i);
  move.run = {i, length > Move::kMostChanges ? i + length : i};
  move.count = move.run.empty() ? length : 0;
  for (int k = 0; k < move.count; ++k) move.changes[k] = {first_ + i + k, x[i + k] ^ 1};
}

[[gnu::cold]] void VectorMoves::serialize(ges::Archive& archive) {
  archive("zeros", std::span(by_bit_[0]))("ones", std::span(by_bit_[1]))("ranks",
                                                                         std::span(ranks_));
}

}  // namespace formulas
