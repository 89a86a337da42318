// Where to move among discrete variables: candidates come from where moves have paid, and those
// that a surrogate expects to fail are passed over unevaluated.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "ges/learning/operator_selection.hpp"
#include "ges/quantiles.hpp"
#include "spaces/part.hpp"

namespace spaces {

// `Candidates` draws moves from one of `kSources`, the first of which is blind, and gives their
// attributes in each of `kViews`.
template <class Candidates>
class Screening final : public Memory {
 public:
  Screening(Candidates candidates, int neighborhoods) : candidates_(std::move(candidates)) {
    std::vector<ges::Prior> priors(Candidates::kSources);
    priors.front() = {kBlindPrior, /*patient=*/true};
    sources_.assign(neighborhoods, ges::OperatorSelection(priors));
    for (int view = 0; view < kViews; ++view) {
      objective_[view] = violation_[view] = Surrogate(candidates_.attributes(view), neighborhoods);
    }
  }

  // The first candidate that may be within the allowance, or else the most hopeful of a few.
  void propose(View x, const ges::Request& request, Proposal& proposal,
               ges::Random& random) override {
    const int k = proposal.neighborhood;
    proposal.source = request.blind ? 0 : sources_[k].draw(random);
    const int view = clearest(objective_, k), limits_view = clearest(violation_, k);
    const Surrogate &objective = objective_[view], &violation = violation_[limits_view];
    const double optimism = kOptimism * random.pick(ges::kExponentialQuantiles);
    const double tenure = kTenure * x.size() * random.pick(ges::kExponentialQuantiles);
    const auto hope = [&](const Surrogate& surrogate, const Attributes& attributes) {
      if (!surrogate.unit()) return 0.0;
      const auto [mean, variance] = surrogate.forecast(attributes, k);
      return surrogate.unit() * (mean - optimism * std::sqrt(variance));
    };
    const bool weighs = violation.unit() && request.weight < ges::kInfinity;
    const bool screens = !request.blind && (weighs || request.violation == 0);

    typename Candidates::Move best{};
    double least = ges::kInfinity;
    for (int tries = 0; tries < kMostTries && least > request.allowance; ++tries) {
      const auto move = candidates_.draw(k, proposal.source, x, random);
      if (move.empty()) continue;
      const Attributes attributes = candidates_.describe(move, view, x);
      double rise = -ges::kInfinity;
      if (screens && attributes.count) {
        if (objective.undoes(attributes, static_cast<std::uint32_t>(tenure))) continue;
        rise = hope(objective, attributes);
        if (weighs && (request.violation > 0 || rise < least)) {
          const double change =
              hope(violation,
                   limits_view == view ? attributes : candidates_.describe(move, limits_view, x));
          rise += request.weight * std::max(-request.violation, change);
        }
      }
      if (rise < least) least = rise, best = move;
    }
    candidates_.write(best, proposal);
    if (best.empty()) return sources_[k].report(proposal.source, 0);
    for (int v = 0; v < kViews; ++v) proposal.attributes[v] = candidates_.describe(best, v, x);
  }

  void repeat(View x, Proposal& proposal) const override { candidates_.repeat(x, proposal); }

  void learn(const Proposal& proposal, const ges::Trial& trial) override {
    const int k = proposal.neighborhood;
    sources_[k].report(proposal.source, trial.gain);
    const bool feasible = trial.violation + trial.change.violation == 0;
    for (int view = 0; view < kViews; ++view) {
      const Attributes& attributes = proposal.attributes[view];
      if (!attributes.count) continue;
      objective_[view].learn(attributes, k, trial.change.objective, false);
      violation_[view].learn(attributes, k, trial.change.violation, feasible);
    }
  }

  void follow(View x, View next, const Proposal* move) override {
    candidates_.follow(x, next, move ? &move->edit : nullptr);
    for (int view = 0; view < kViews; ++view) {
      objective_[view].follow(move ? move->attributes[view] : Attributes{});
      violation_[view].follow({});
    }
  }

  void serialize(ges::Archive& archive) override {
    archive("candidates", candidates_)("sources", std::span(sources_))("objective", objective_);
    archive("violation", violation_);
  }

 private:
  static constexpr int kViews = Candidates::kViews;
  using Surrogates = std::array<Surrogate, kViews>;

  static constexpr int kMostTries = 8;
  // Moves near old ones gain often but little, and left to themselves would never leave a valley.
  static constexpr double kBlindPrior = 5;
  // Both are means of an exponential draw, so that no move is ruled out for good.
  static constexpr double kOptimism = 2;  // in standard deviations of a forecast
  static constexpr double kTenure =
      0.05;  // in moves for each variable, during which undoing is tabu

  static int clearest(const Surrogates& all, int k) {
    const auto error = [k](const Surrogate& one) { return one.error(k); };
    return static_cast<int>(std::ranges::min_element(all, {}, error) - all.begin());
  }

  Candidates candidates_;
  std::vector<ges::OperatorSelection> sources_;  // for each neighbourhood
  Surrogates objective_, violation_;
};

}  // namespace spaces
