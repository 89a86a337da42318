// Bits, whole numbers or choices.

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "spaces/parts.hpp"
#include "spaces/screening.hpp"
#include "spaces/vectors/candidates.hpp"
#include "spaces/vectors/grid.hpp"
#include "spaces/vectors/kinds.hpp"

namespace spaces::vectors {
namespace {

class Vector final : public Part {
 public:
  [[gnu::cold]] explicit Vector(const Layout& layout)
      : ranges_(ranges_of(layout)), kinds_(kinds_of(layout)) {}

  [[gnu::cold]] std::vector<NamedPrior> neighborhoods() const override {
    std::vector<NamedPrior> priors(kinds_.size());
    for (std::size_t k = 0; k < priors.size(); ++k) priors[k] = kPriors[kinds_[k]];
    return priors;
  }

  Edit draw(int neighborhood, View x, ges::Random& random) const override {
    const Kind kind = kinds_[neighborhood];
    if (kind == kInvert) return draw_run(static_cast<int>(x.size()), random);
    if (is_of_grid(kind))
      return draw_grid_move(kind, ranges_, x, random.below(x.size()), random).patch();
    return draw_move(kind, ranges_, x, UniformChoice{ranges_, x, random}, random);
  }

  bool lists(int neighborhood) const override { return is_listed(kinds_[neighborhood], ranges_); }

  bool list(int neighborhood, View x, int place, const Visitor& visit) const override {
    return list_moves(kinds_[neighborhood], ranges_, x, place, visit);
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
  const Ranges ranges_;
  const std::vector<Kind> kinds_;
};

}  // namespace

[[gnu::cold]] std::unique_ptr<Part> make_part(const Layout& layout) {
  return std::make_unique<Vector>(layout);
}

}  // namespace spaces::vectors
