// Bits, whole numbers or choices.

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "spaces/parts.hpp"
#include "spaces/screening.hpp"
#include "spaces/vectors/candidates.hpp"

namespace spaces::vectors {
namespace {

class Vector final : public Part {
 public:
  [[gnu::cold]] explicit Vector(const Layout& layout)
      : ranges_{{layout.low.begin(), layout.low.end()},
                {layout.high.begin(), layout.high.end()},
                layout.has_total},
        kinds_(kinds_of(layout)) {}

  [[gnu::cold]] std::vector<NamedPrior> neighborhoods() const override {
    std::vector<NamedPrior> priors(kinds_.size());
    for (std::size_t k = 0; k < priors.size(); ++k) priors[k] = kPriors[kinds_[k]];
    return priors;
  }

  Edit draw(int neighborhood, View x, ges::Random& random) const override {
    if (kinds_[neighborhood] == kInvert) return draw_run(static_cast<int>(x.size()), random);
    return draw_move(kinds_[neighborhood], ranges_, x, UniformChoice{ranges_, x, random}, random);
  }

  [[gnu::cold]] std::unique_ptr<Memory> memory(int /*brood*/) const override {
    const int count = static_cast<int>(kinds_.size());
    return std::make_unique<Screening<Candidates>>(count, ranges_, kinds_);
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
  // Moves that change several values start with smaller shares than the simplest, and a run of
  // flips with the least. The weights were found by trial on the public instances of
  // docs/benchmarks.md.
  static constexpr ges::Prior kSimple{1}, kCompound{0.3}, kRun{0.1};
  // In the order of `Kind`.
  static constexpr NamedPrior kPriors[] = {
      {"flip", kSimple},       {"swap", kSimple},   {"exchange", kCompound},
      {"invert", kRun},        {"step", kSimple},   {"redraw", kSimple},
      {"transfer", kCompound}, {"pair", kCompound}, {"swap", kSimple}};

  [[gnu::cold]] static std::vector<Kind> kinds_of(const Layout& layout) {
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

}  // namespace

[[gnu::cold]] std::unique_ptr<Part> make_part(const Layout& layout) {
  return std::make_unique<Vector>(layout);
}

}  // namespace spaces::vectors
