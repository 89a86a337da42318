// A permutation, or a partition into ordered lists.

#include <memory>
#include <vector>

#include "spaces/parts.hpp"
#include "spaces/screening.hpp"
#include "spaces/sequences/candidates.hpp"

namespace spaces::sequences {
namespace {

class Sequence final : public Part {
 public:
  [[gnu::cold]] explicit Sequence(const Layout& layout)
      : size_(static_cast<int>(layout.low.size())),
        items_(static_cast<int>(layout.high.front()) + 1),
        lists_(layout.kind == "partition" ? size_ - items_ + 1 : 0) {}

  [[gnu::cold]] std::vector<NamedPrior> neighborhoods() const override {
    return {kPriors, kPriors + count()};
  }

  Edit draw(int kind, View x, ges::Random& random) const override {
    Trade move;
    for (int tries = 0; tries < kMostTries && move.empty(); ++tries) {
      const int from = random.below(size_), to = random.other(size_, from);
      move = draw_move(kind, x, from, to, random);
    }
    return move;
  }

  bool lists(int kind) const override { return kind != kCross; }

  bool list(int kind, View x, int place, const Visitor& visit) const override {
    return list_moves(kind, x, place, visit);
  }

  [[gnu::cold]] std::unique_ptr<Memory> memory(int /*brood*/) const override {
    return std::make_unique<Screening<Candidates>>(count(), size_, items_, lists_);
  }

  // Order crossover: a segment stays, and the rest take the other parent's order.
  void recombine(std::span<Word> x, View other, ges::Random& random) const override {
    const int first = random.below(size_), end = first + 1 + random.below(size_ - first);
    std::vector<int> kept(items_ + 1);
    for (int place = first; place < end; ++place) ++kept[x[place] + 1];
    int place = 0;
    for (const Word item : other) {
      if (kept[item + 1]-- > 0) continue;
      if (place == first) place = end;
      x[place++] = item;
    }
  }

 private:
  // In the order of `Kind`. All start with equal shares.
  static constexpr NamedPrior kPriors[] = {{"swap", {1}},  {"insert", {1}}, {"reverse", {1}},
                                           {"shift", {1}}, {"tails", {1}},  {"cross", {1}}};
  // A draw that changes nothing is made again, but not for ever: there may be no other.
  static constexpr int kMostTries = 8;

  // The last two neighbourhoods need lists.
  int count() const { return lists_ ? kCross + 1 : kTails; }

  const int size_, items_, lists_;
};

}  // namespace

[[gnu::cold]] std::unique_ptr<Part> make_part(const Layout& layout) {
  return std::make_unique<Sequence>(layout);
}

}  // namespace spaces::sequences
