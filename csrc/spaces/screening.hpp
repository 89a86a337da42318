// Chooses moves among discrete variables. It learns which source of candidate moves pays, and
// skips, without evaluating them, the candidates that a surrogate expects to be rejected.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "ges/learning/operator_selection.hpp"
#include "ges/quantiles.hpp"
#include "spaces/part.hpp"
#include "spaces/surrogate.hpp"

namespace spaces {

// What screening learns, whatever the kind of part.
struct ScreeningModel {
  using Surrogates = std::array<Surrogate, kMostAttributeSets>;

  // `set_sizes` has the count of attributes in each set.
  ScreeningModel(int neighborhoods, int source_count, std::span<const std::size_t> set_sizes);

  // Its source found no move worth evaluating.
  void learn_from_empty(const Proposal& proposal);
  void learn(const Proposal& proposal, const ges::Trial& trial);
  void follow(const Proposal* move);
  void serialize(ges::Archive& archive);

  int attribute_sets;
  std::vector<ges::OperatorSelection> sources;  // for each neighbourhood
  Surrogates objective, violation;              // for each set of attributes
};

// `Candidates` draws moves from one of `kSources`, the first of which is uniform, and describes
// them in each of `kAttributeSets`.
template <class Candidates>
class Screening final : public Memory {
 public:
  Screening(int neighborhoods, const auto&... arguments)
      : candidates_(arguments...),
        model_(neighborhoods, Candidates::kSources, candidates_.set_sizes()) {}

  // The first candidate that may be within the allowance, or else the best forecast of a few.
  void propose(View x, const ges::Request& request, Proposal& proposal,
               ges::Random& random) override {
    const int k = proposal.neighborhood;
    proposal.source = request.blind ? 0 : model_.sources[k].draw(random);
    const int set = most_accurate(model_.objective, k);
    const int violation_set = most_accurate(model_.violation, k);
    const Surrogate &objective = model_.objective[set],
                    &violation = model_.violation[violation_set];
    const double optimism = kOptimism * random.pick(ges::kExponentialQuantiles);
    const double tenure = kTenure * x.size() * random.pick(ges::kExponentialQuantiles);
    // The lower confidence bound of a change.
    const auto lower_bound = [&](const Surrogate& surrogate, const Attributes& attributes) {
      if (!surrogate.unit()) return 0.0;
      const auto [mean, variance] = surrogate.forecast(attributes, k);
      return surrogate.unit() * (mean - optimism * std::sqrt(variance));
    };
    // From an infeasible parent, a forecast that leaves out the violation would mislead.
    const bool weighs = violation.unit() && request.weight < ges::kInfinity;
    const bool screens = !request.blind && (weighs || request.violation == 0);

    typename Candidates::Move best{};
    double least = ges::kInfinity;
    for (int tries = 0; tries < kMostTries && least > request.allowance; ++tries) {
      const auto move = candidates_.draw(k, proposal.source, x, random);
      if (move.empty()) continue;
      const Attributes attributes = candidates_.describe(move, set, x);
      double rise = -ges::kInfinity;
      if (screens && attributes.count) {
        if (objective.undoes(attributes, static_cast<std::uint32_t>(tenure))) continue;
        rise = lower_bound(objective, attributes);
        if (weighs && (request.violation > 0 || rise < least)) {
          const double change = lower_bound(
              violation,
              violation_set == set ? attributes : candidates_.describe(move, violation_set, x));
          rise += request.weight * std::max(-request.violation, change);
        }
      }
      if (rise < least) least = rise, best = move;
    }
    candidates_.write(best, proposal);
    if (best.empty()) return model_.learn_from_empty(proposal);
    for (int each = 0; each < kAttributeSets; ++each)
      proposal.attributes[each] = candidates_.describe(best, each, x);
  }

  void repeat(View x, Proposal& proposal) const override { candidates_.repeat(x, proposal); }

  void learn(const Proposal& proposal, const ges::Trial& trial) override {
    model_.learn(proposal, trial);
  }

  void follow(View x, View next, const Proposal* move) override {
    candidates_.follow(x, next, move ? &move->edit : nullptr);
    model_.follow(move);
  }

  void serialize(ges::Archive& archive) override {
    candidates_.serialize(archive);
    model_.serialize(archive);
  }

 private:
  static constexpr int kAttributeSets = Candidates::kAttributeSets;
  static_assert(kAttributeSets <= kMostAttributeSets);

  // These were found by trial on the public instances of docs/benchmarks.md.

  // The candidates for one proposal, which bounds the time spent on each evaluation.
  static constexpr int kMostTries = 8;
  // The next two are means of an exponential draw, so that no move is ruled out for good.
  // How far below its forecast a change is taken to be, in standard deviations.
  static constexpr double kOptimism = 2;
  // The tabu tenure: for how many moves, for each variable, a move may not be undone.
  static constexpr double kTenure = 0.05;

  // The set of attributes that has lately forecast neighbourhood k best.
  static int most_accurate(const ScreeningModel::Surrogates& all, int k) {
    int best = 0;
    for (int set = 1; set < kAttributeSets; ++set) {
      if (all[set].error(k) < all[best].error(k)) best = set;
    }
    return best;
  }

  Candidates candidates_;
  ScreeningModel model_;
};

}  // namespace spaces
