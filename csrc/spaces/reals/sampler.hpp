// What `drift` draws from: a learning distribution over the unit cube, with restarts.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "spaces/part.hpp"
#include "spaces/reals/cma.hpp"

namespace spaces::reals {

// The distribution starts at a given point. Whenever it terminates it restarts with twice the
// population, as in the IPOP-CMA-ES: at a random point and at the given point in turn.
class Sampler {
 public:
  // It restarts at the latest when its spread is below `precision`.
  [[gnu::cold]] Sampler(int n, int brood, double precision)
      : brood_(brood), precision_(precision), point_(n) {}

  // A point of the cube, which is the caller's to alter. `start(i)` gives coordinate i of the
  // point to restart from.
  Reals& draw(const auto& start, Proposal& proposal, ges::Random& random) {
    if (cma_.terminated(precision_)) restart(start, random);
    cma_.draw(proposal.sample, random);
    proposal.restart = restarts_;
    std::transform(proposal.sample.begin(), proposal.sample.end(), point_.begin(), reflect);
    return point_;
  }

  void learn(const Proposal& proposal, const ges::Trial& trial) {
    if (proposal.restart != restarts_ || cma_.terminated(precision_)) return;
    objectives_.push_back(trial.objective);
    violations_.push_back(trial.violation + trial.change.violation);
    if (!cma_.add(proposal.sample)) return;
    Reals& costs = objectives_;  // in place, since they are cleared below
    for (std::size_t k = 0; k < costs.size(); ++k) {
      const double penalty = violations_[k] > 0 ? trial.weight * violations_[k] : 0;
      costs[k] = std::isinf(penalty) ? penalty : costs[k] + penalty;
    }
    std::vector<int> order(costs.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](int j, int k) {
      if (costs[j] != costs[k]) return costs[j] < costs[k];
      return violations_[j] != violations_[k] ? violations_[j] < violations_[k] : j < k;
    });
    cma_.update(order, costs[order.front()], costs[order.back()]);
    objectives_.clear(), violations_.clear();
  }

  void serialize(ges::Archive& archive);

 private:
  // These were found by trial on the public instances of docs/benchmarks.md.

  // The standard deviation at a start, with which samples reach most of the cube.
  static constexpr double kFirstSpread = 0.2;
  // A random start is within this range in each coordinate, and so away from the bounds.
  static constexpr double kLeastStart = 0.1, kStartRange = 0.8;
  // How far from a bound `reflect` begins to bend.
  static constexpr double kMargin = 0.05;
  // The population stops growing at 128 times its first size.
  static constexpr int kMostDoublings = 7;

  // Maps the line onto [0, 1], mirroring at the ends. It is smooth there, so that the distribution
  // can close in on a bound as on any other point.
  static double reflect(double y) {
    constexpr double kSpan = 1 + 2 * kMargin;
    if (kMargin <= y && y <= 1 - kMargin) return y;
    y = std::abs(y + kMargin);
    y = std::abs(y - 2 * kSpan * static_cast<Word>(y / (2 * kSpan) + 0.5));
    const double edge = std::min(y, kSpan - y), bent = edge * edge / (4 * kMargin);
    return edge >= 2 * kMargin ? y - kMargin : edge == y ? bent : 1 - bent;
  }

  [[gnu::cold]] void restart(const auto& start, ges::Random& random) {
    const int n = static_cast<int>(point_.size());
    const int least = 4 + static_cast<int>(3 * std::log(n));  // Hansen 2016, equation 48
    Reals mean(n);
    for (int i = 0; i < n; ++i)
      mean[i] = restarts_ % 2 ? kLeastStart + kStartRange * random.uniform() : start(i);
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
};

}  // namespace spaces::reals
