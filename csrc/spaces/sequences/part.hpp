// A permutation, or a partition into ordered lists.
#pragma once

#include <memory>
#include <vector>

#include "spaces/screening.hpp"
#include "spaces/sequences/candidates.hpp"

namespace spaces::sequences {

class Sequence final : public Part {
 public:
  explicit Sequence(const Layout& layout)
      : size_(static_cast<int>(layout.low.size())),
        items_(static_cast<int>(layout.high.front()) + 1),
        lists_(layout.kind == "partition" ? size_ - items_ + 1 : 0) {}

  std::vector<Offer> neighborhoods() const override {
    std::vector<Offer> offers{{"swap", {1}}, {"insert", {1}}, {"reverse", {1}}, {"shift", {1}}};
    if (lists_) offers.insert(offers.end(), {{"tails", {1}}, {"cross", {1}}});
    return offers;
  }

  Edit draw(int kind, View x, ges::Random& random) const override {
    constexpr int kMostTries = 8;
    Trade move;
    for (int tries = 0; tries < kMostTries && move.empty(); ++tries) {
      const int from = random.below(size_), to = random.other(size_, from);
      move = draw_move(kind, x, from, to, random);
    }
    return move;
  }

  std::unique_ptr<Memory> memory(int /*brood*/) const override {
    const int count = static_cast<int>(neighborhoods().size());
    return std::make_unique<Screening<Candidates>>(Candidates(size_, items_, lists_), count);
  }

  // Order crossover: a stretch stays, and the rest take the other parent's order.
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
  const int size_, items_, lists_;
};

}  // namespace spaces::sequences
