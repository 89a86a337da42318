// Bits, whole numbers or choices.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "spaces/screening.hpp"
#include "spaces/vectors/candidates.hpp"

namespace spaces::vectors {

class Vector final : public Part {
 public:
  explicit Vector(const Layout& layout)
      : ranges_{{layout.low.begin(), layout.low.end()},
                {layout.high.begin(), layout.high.end()},
                layout.has_total},
        kinds_(kinds_of(layout)) {}

  std::vector<Offer> neighborhoods() const override {
    static constexpr Offer kOffers[] = {{"flip", {1}},       {"swap", {1}},   {"exchange", {0.3}},
                                        {"invert", {0.1}},   {"step", {1}},   {"redraw", {1}},
                                        {"transfer", {0.3}}, {"pair", {0.3}}, {"swap", {1}}};
    std::vector<Offer> offers;
    for (const Kind kind : kinds_) offers.push_back(kOffers[kind]);
    return offers;
  }

  Edit draw(int neighborhood, View x, ges::Random& random) const override {
    if (kinds_[neighborhood] == kInvert) return draw_run(static_cast<int>(x.size()), random);
    return draw_move(kinds_[neighborhood], ranges_, x, Evenly{ranges_, x, random}, random);
  }

  std::unique_ptr<Memory> memory(int /*brood*/) const override {
    const int count = static_cast<int>(kinds_.size());
    return std::make_unique<Screening<Candidates>>(Candidates(ranges_, kinds_), count);
  }

  // Uniform crossover. A total is then restored, with values between the two parents'.
  void recombine(std::span<Word> x, View other, ges::Random& random) const override {
    const Words own(x.begin(), x.end());
    Word excess = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (random.coin()) excess += other[i] - std::exchange(x[i], other[i]);
    }
    for (std::size_t i = 0; i < x.size() && ranges_.keeps_total; ++i) {
      const auto [least, most] = std::minmax(own[i], other[i]);
      const Word value = std::clamp(x[i] - excess, least, most);
      excess += value - std::exchange(x[i], value);
    }
  }

 private:
  static std::vector<Kind> kinds_of(const Layout& layout) {
    if (layout.kind == "choice") return {kRedraw, kSwap};
    if (layout.kind == "binary") {
      if (layout.has_total) return {kSwapBits};
      return {kFlip, kSwapBits, kExchange, kInvert};
    }
    if (layout.has_total) return {kTransfer, kSwap};
    return {kStep, kRedraw, kTransfer, kPair, kSwap};
  }

  const Ranges ranges_;
  const std::vector<Kind> kinds_;
};

}  // namespace spaces::vectors
