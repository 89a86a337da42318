#include "formulas/moves/vector_moves.hpp"

namespace formulas {
namespace {

namespace vectors = spaces::vectors;

// Values are remembered only where they are labels, rather than amounts.
constexpr int kOldValues = 3, kMostRememberedWidth = 1 << 10;

}  // namespace

// What `vectors::draw_move` asks.
struct VectorMoves::Choice {
  const VectorMoves& owner;
  Source source;
  View x;
  int place;
  ges::Random& random;

  int first() const { return place; }
  int second(int) const { return owner.draw_place(source, random); }
  Word value(int i) const { return owner.draw_value(source, x, i, random); }

  int holding(Word bit, int) const {
    for (int tries = 0; source == Source::kRecent && tries < 4; ++tries) {
      if (const int other = second(place); x[other] == bit) return other;
    }
    return owner.by_bit_[bit].empty() ? -1 : random.pick(owner.by_bit_[bit]);
  }
};

[[gnu::cold]] VectorMoves::VectorMoves(const spaces::Layout& layout, int first)
    : ranges_(vectors::ranges_of(layout)),
      kinds_(vectors::kinds_of(layout)),
      first_(first),
      size_(static_cast<int>(layout.low.size())),
      bits_(layout.kind == "binary"),
      changed_(size_, std::clamp(int(size_ / TUNE(ring, 4)), 4, int(TUNE(ringmost, 256)))),
      old_values_(size_, bits_ ? 0 : kOldValues),
      ranks_(bits_ ? size_ : 0) {}

[[gnu::cold]] void VectorMoves::load(View x) {
  by_bit_ = {};
  for (int i = 0; bits_ && i < size_; ++i) {
    ranks_[i] = static_cast<int>(by_bit_[x[i]].size());
    by_bit_[x[i]].push_back(i);
  }
}

[[gnu::noinline]] int VectorMoves::draw(Kind kind, Source source, View x, int i,
                                        ges::Random& random, Change* changes) const {
  const auto write = [&](const auto& move) {
    for (int k = 0; k < move.count; ++k) changes[k] = {first_ + move.places[k], move.values[k]};
    return move.count;
  };
  if (vectors::is_of_grid(kind)) return write(vectors::draw_grid_move(kind, ranges_, x, i, random));
  if (kind != vectors::kInvert)
    return write(vectors::draw_move(kind, ranges_, x, Choice{*this, source, x, i, random}, random));
  const int count = std::min<int>(1 + spaces::draw_length(kMost - 1, random), size_ - i);
  for (int k = 0; k < count; ++k) changes[k] = {first_ + i + k, x[i + k] ^ 1};
  return count;
}

void VectorMoves::follow(const Change& change, Word old, bool remembers) {
  const int i = change.place - first_;
  if (remembers) changed_.add(i);
  if (bits_) {
    std::vector<int>&from = by_bit_[old], &to = by_bit_[change.value];
    ranks_[from[ranks_[i]] = from.back()] = ranks_[i];
    from.pop_back();
    ranks_[i] = static_cast<int>(to.size());
    to.push_back(i);
  } else if (remembers && ranges_.width(i) < kMostRememberedWidth) {
    old_values_.add(i, static_cast<int>(old - ranges_.low[i]));
  }
}

[[gnu::cold]] void VectorMoves::serialize(ges::Archive& archive) {
  archive("recent_places", changed_)("recent_values", old_values_);
}

}  // namespace formulas
