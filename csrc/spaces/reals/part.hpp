// Real numbers: steps of single coordinates, and samples of a distribution over all of them.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "spaces/part.hpp"
#include "spaces/reals/box.hpp"
#include "spaces/reals/sampler.hpp"

namespace spaces::reals {

enum Kind { kNudge, kLeap, kDrift };

// One coordinate takes a normal step, and never one that rounding would swallow.
inline Assign nudge(const Box& box, View x, int i, double size, ges::Random& random) {
  const double was = as_real(x[i]), step = std::max(size * box.width(i), 1e-15 * std::abs(was));
  const int j = random.other(x.size(), i);
  return box.move(x, i, was + step * random.normal(), j);
}

// One coordinate jumps by a hundredth of its range or more, to find another valley.
inline Assign leap(const Box& box, View x, int i, ges::Random& random) {
  const double step = std::pow(0.01, random.uniform()) * box.width(i);
  const double value = random.coin() ? box.low[i] + random.uniform() * box.width(i)
                                     : as_real(x[i]) + (random.coin() ? step : -step);
  return box.move(x, i, value, random.other(x.size(), i));
}

// Each coordinate's step size, and the distribution that `drift` samples.
class Steps final : public Memory {
 public:
  Steps(const Box& box, int brood)
      : box_(box), sizes_(box.size(), 0.1), sampler_(box.size(), brood, 1e-15) {}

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
      proposal.edit = box_.fitted(point);
    }
  }

  void repeat(View, Proposal&) const override {}

  void learn(const Proposal& proposal, const ges::Trial& trial) override {
    if (proposal.neighborhood == kDrift) return sampler_.learn(proposal, trial);
    double& size = sizes_[std::get<Assign>(proposal.edit).places[0]];
    if (proposal.neighborhood == kNudge) {  // It settles where one step in five succeeds.
      size = std::clamp(size * std::exp(trial.rise <= 0 ? 1 : -0.25), 1e-100, 1.0);
    } else if (trial.rise < 0) {
      size = std::max(size, kStepAfterLeap);
    }
  }

  void follow(View x, View next, const Proposal* move) override {
    if (move && move->neighborhood != kDrift) return;
    // A coordinate that has been carried some way may need as long a step to mend.
    for (int i = 0; i < box_.size(); ++i) {
      const double moved = std::abs(as_real(next[i]) - as_real(x[i]));
      if (moved > 0) sizes_[i] = std::sqrt(sizes_[i] * moved / box_.width(i));
    }
  }

  void serialize(ges::Archive& archive) override {
    archive("sizes", std::span(sizes_))("sampler", sampler_);
  }

 private:
  static constexpr double kStepAfterLeap = 1e-3;

  const Box& box_;
  Reals sizes_;  // in widths of the box
  Sampler sampler_;
};

class Real final : public Part {
 public:
  explicit Real(const Layout& layout)
      : box_{layout.low, layout.high, layout.has_total, layout.total} {}

  // The distribution learns from samples that earn nothing as yet, so it has the most by default.
  std::vector<Offer> neighborhoods() const override {
    return {{"nudge", {0.3}}, {"leap", {0.3}}, {"drift", {0.9, /*patient=*/true}}};
  }

  // With nothing learnt, steps of every order of magnitude are tried.
  Edit draw(int kind, View x, ges::Random& random) const override {
    const int i = random.below(x.size());
    if (kind == kLeap) return leap(box_, x, i, random);
    const double size = std::pow(1e-6, random.uniform());
    if (kind == kNudge) return nudge(box_, x, i, size, random);
    Reals y(x.size());
    for (int k = 0; k < box_.size(); ++k)
      y[k] = as_real(x[k]) + size * box_.width(k) * random.normal();
    return box_.fitted(y);
  }

  std::unique_ptr<Memory> memory(int brood) const override {
    return std::make_unique<Steps>(box_, brood);
  }

  // A point on the line between the parents.
  void recombine(std::span<Word> x, View other, ges::Random& random) const override {
    const double share = random.uniform();
    Reals y(x.size());
    for (int i = 0; i < box_.size(); ++i) y[i] = std::lerp(as_real(x[i]), as_real(other[i]), share);
    box_.fitted(y).apply(x);
  }

 private:
  const Box box_;
};

}  // namespace spaces::reals
