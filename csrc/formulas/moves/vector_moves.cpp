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
  int second(int) const {
    const Word wanted = owner.drawn_.value;
    int other = owner.draw_place(source, random);
    for (int tries = 0; source == Source::kRecent && !owner.bits_ && x[other] != wanted && wanted != x[place] && tries < TUNE(tries, 16); ++tries) other = owner.draw_place(source, random);
    return other;
  }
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
      seen_(size_),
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
  if (remembers) {
    for (const Word value : {old, change.value}) {
      const std::uint64_t bit = std::uint64_t{1} << (bits_ ? 0 : value & 63);
      if (!(std::exchange(seen_[i], seen_[i] | bit) & bit)) next_active_.push_back({i, value});
    }
    if (++epoch_ > TUNE(epoch, 8) * size_) {
      active_.swap(next_active_), next_active_.clear(), epoch_ = 0;
      std::ranges::fill(seen_, 0);
    }
  }
  if (bits_) {
    std::vector<int>&from = by_bit_[old], &to = by_bit_[change.value];
    ranks_[from[ranks_[i]] = from.back()] = ranks_[i];
    from.pop_back();
    ranks_[i] = static_cast<int>(to.size());
    to.push_back(i);
  }
}

[[gnu::cold]] void VectorMoves::serialize(ges::Archive& archive) {
}

}  // namespace formulas
