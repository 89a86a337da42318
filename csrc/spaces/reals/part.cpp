// Real numbers: steps of single coordinates, and samples of a distribution over all of them.

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "spaces/parts.hpp"
#include "spaces/reals/box.hpp"
#include "spaces/reals/joint.hpp"
#include "spaces/reals/moves.hpp"
#include "spaces/reals/sampler.hpp"
#include "spaces/reals/step_sizes.hpp"

namespace spaces::reals {
namespace {

enum Kind { kNudge, kLeap, kDrift };

// Each coordinate's step size, and the distribution that `drift` samples.
class RealMemory final : public Memory {
 public:
  RealMemory(const Box& box, int brood)
      : box_(box), sizes_(box.size()), sampler_(box.size(), brood, kResolution) {}

  void propose(View x, const ges::Request&, Proposal& proposal, ges::Random& random) override {
    const int i = random.below(x.size());
    if (proposal.neighborhood == kNudge) {
      proposal.edit = nudge(box_, x, i, sizes_[i], random);
    } else if (proposal.neighborhood == kLeap) {
      proposal.edit = leap(box_, x, i, random);
    } else {
      const auto parent = [&](int k) {
        return box_.width(k) > 0 ? (as_real(x[k]) - box_.low[k]) / box_.width(k) : 0;
      };
      Reals& point = sampler_.draw(parent, proposal, random);
      for (int k = 0; k < box_.size(); ++k) point[k] = box_.low[k] + box_.width(k) * point[k];
      proposal.edit = box_.repaired(point);
    }
  }

  void repeat(View, Proposal&) const override {}

  void learn(const Proposal& proposal, const ges::Trial& trial) override {
    if (proposal.neighborhood == kDrift) return sampler_.learn(proposal, trial);
    const int i = proposal.edit.assign.places[0];
    if (proposal.neighborhood == kNudge) {
      sizes_.nudged(i, trial.rise <= 0);
    } else if (trial.rise < 0) {
      sizes_.leapt(i);
    }
  }

  void follow(View x, View next, const Proposal* move) override {
    if (move && move->neighborhood != kDrift) return;
    for (int i = 0; i < box_.size(); ++i) {
      const double moved = std::abs(as_real(next[i]) - as_real(x[i]));
      if (moved > 0) sizes_.displaced(i, moved, box_.width(i));
    }
  }

  void serialize(ges::Archive& archive) override {
    sizes_.serialize(archive);
    sampler_.serialize(archive);
  }

 private:
  const Box& box_;
  StepSizes sizes_;
  Sampler sampler_;
};

class Real final : public Part {
 public:
  [[gnu::cold]] explicit Real(const Layout& layout)
      : box_{layout.low, layout.high, layout.has_total, layout.total} {}

  [[gnu::cold]] std::vector<NamedPrior> neighborhoods() const override {
    return {{"nudge", kOneCoordinate}, {"leap", kOneCoordinate}, {"drift", kDistribution}};
  }

  // With nothing learnt, steps of every order of magnitude are tried.
  Edit draw(int kind, View x, ges::Random& random) const override {
    const int i = random.below(x.size());
    if (kind == kLeap) return leap(box_, x, i, random);
    const double size = std::pow(kShortestBlindStep, random.uniform());
    if (kind == kNudge) return nudge(box_, x, i, size, random);
    Reals y(x.size());
    for (int k = 0; k < box_.size(); ++k)
      y[k] = as_real(x[k]) + size * box_.width(k) * random.normal();
    return box_.repaired(y);
  }

  [[gnu::cold]] std::unique_ptr<Memory> memory(int brood) const override {
    return std::make_unique<RealMemory>(box_, brood);
  }

  // A point on the line between the parents.
  void recombine(std::span<Word> x, View other, ges::Random& random) const override {
    const double share = random.uniform();
    Reals y(x.size());
    for (int i = 0; i < box_.size(); ++i) y[i] = std::lerp(as_real(x[i]), as_real(other[i]), share);
    box_.repaired(y).apply(x);
  }

 private:
  // The distribution learns even from samples that earn no credit, so it starts with the largest
  // share. With more, single steps lose too many evaluations on separable functions.
  static constexpr ges::Prior kOneCoordinate{0.3}, kDistribution{0.9, /*patient=*/true};
  // As a part of the range, so that steps span six orders of magnitude.
  static constexpr double kShortestBlindStep = 1e-6;

  const Box box_;
};

}  // namespace

[[gnu::cold]] std::unique_ptr<Part> make_part(const Layout& layout) {
  return std::make_unique<Real>(layout);
}

[[gnu::cold]] std::unique_ptr<Part> make_joint_part(const std::vector<Layout>& layouts) {
  auto joint = std::make_unique<Joint>(layouts);
  if (!joint->is_useful()) return nullptr;
  return joint;
}

}  // namespace spaces::reals
