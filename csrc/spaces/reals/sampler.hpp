// What `drift` draws from: a learning distribution over the unit cube, with restarts.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "spaces/part.hpp"
#include "spaces/reals/cma.hpp"

namespace spaces::reals {

// The distribution starts at a given point. Whenever it is spent it starts again with twice the
// population: at random, and at the given point, in turn.
class Sampler {
 public:
  // It is spent at the latest when its spread is below `precision`.
  Sampler(int n, int brood, double precision) : brood_(brood), precision_(precision), point_(n) {}

  // A point of the cube, which is the caller's to alter. `start(i)` gives the coordinates for a
  // start.
  Reals& draw(const auto& start, Proposal& proposal, ges::Random& random) {
    if (cma_.spent(precision_)) restart(start, random);
    cma_.draw(proposal.sample, random);
    proposal.details = restarts_;
    std::ranges::transform(proposal.sample, point_.begin(), fold);
    return point_;
  }

  void learn(const Proposal& proposal, const ges::Trial& trial) {
    if (proposal.details != restarts_ || cma_.spent(precision_)) return;
    objectives_.push_back(trial.objective);
    violations_.push_back(trial.violation + trial.change.violation);
    if (!cma_.add(proposal.sample)) return;
    const auto cost = [&](int k) {
      const double penalty = violations_[k] > 0 ? trial.weight * violations_[k] : 0;
      return std::isinf(penalty) ? penalty : objectives_[k] + penalty;
    };
    order_.resize(objectives_.size());
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::sort(order_, {}, [&](int k) { return std::tuple(cost(k), violations_[k], k); });
    cma_.update(order_, cost(order_.front()), cost(order_.back()));
    objectives_.clear(), violations_.clear();
  }

  void serialize(ges::Archive& archive) {
    archive("cma", cma_)("restarts", restarts_)("objectives", objectives_);
    archive("violations", violations_);
  }

 private:
  static constexpr double kFirstSpread = 0.2, kMargin = 0.05;
  static constexpr int kMostDoublings = 7;

  // Maps the line onto [0, 1], mirroring at the ends. It is smooth there, so that the distribution
  // can close in on a bound as on any other point.
  static double fold(double y) {
    constexpr double kSpan = 1 + 2 * kMargin;
    if (kMargin <= y && y <= 1 - kMargin) return y;
    y = std::abs(y + kMargin);
    y = std::abs(y - 2 * kSpan * static_cast<Word>(y / (2 * kSpan) + 0.5));
    const double edge = std::min(y, kSpan - y), bent = edge * edge / (4 * kMargin);
    return edge >= 2 * kMargin ? y - kMargin : edge == y ? bent : 1 - bent;
  }

  void restart(const auto& start, ges::Random& random) {
    const int n = static_cast<int>(point_.size()), least = 4 + static_cast<int>(3 * std::log(n));
    Reals mean(n);
    for (int i = 0; i < n; ++i) mean[i] = restarts_ % 2 ? 0.1 + 0.8 * random.uniform() : start(i);
    const int doublings =
        n > Cma::kMostDimensions
            ? 0
            : static_cast<int>(std::min<std::uint64_t>(restarts_, kMostDoublings));
    cma_ = Cma(std::move(mean), kFirstSpread, std::max(least << doublings, brood_));
    ++restarts_;
    objectives_.clear(), violations_.clear();
  }

  const int brood_;
  const double precision_;
  Cma cma_;
  std::uint64_t restarts_ = 0;
  Reals objectives_, violations_;  // of the samples that it holds
  Reals point_;                    // scratch
  std::vector<int> order_;         // likewise
};

}  // namespace spaces::reals
