#include "spaces/screening.hpp"

namespace spaces {
namespace {

// The uniform source's weight, against 1 for each other. Moves near old ones gain often but little,
// so alone they would keep the walk at one local optimum. The value was found by trial on the
// public instances of docs/benchmarks.md.
constexpr double kUniformPrior = 5;

[[gnu::cold]] ges::OperatorSelection select_among(int sources) {
  std::vector<ges::Prior> priors(sources);
  priors.front() = {kUniformPrior, /*patient=*/true};
  return ges::OperatorSelection(priors);
}

}  // namespace

[[gnu::cold]] ScreeningModel::ScreeningModel(int neighborhoods, int source_count,
                                             std::span<const std::size_t> set_sizes)
    : attribute_sets(static_cast<int>(set_sizes.size())),
      sources(neighborhoods, select_among(source_count)) {
  for (int set = 0; set < attribute_sets; ++set) {
    objective[set] = Surrogate(set_sizes[set], neighborhoods);
    violation[set] = Surrogate(set_sizes[set], neighborhoods);
  }
}

void ScreeningModel::learn_from_empty(const Proposal& proposal) {
  sources[proposal.neighborhood].report(proposal.source, 0);
}

void ScreeningModel::learn(const Proposal& proposal, const ges::Trial& trial) {
  const int k = proposal.neighborhood;
  sources[k].report(proposal.source, trial.gain);
  const bool feasible = trial.violation + trial.change.violation == 0;
  for (int set = 0; set < attribute_sets; ++set) {
    const Attributes& attributes = proposal.attributes[set];
    if (!attributes.count) continue;
    objective[set].learn(attributes, k, trial.change.objective, /*censored=*/false);
    violation[set].learn(attributes, k, trial.change.violation, /*censored=*/feasible);
  }
}

// Only the objective's surrogates keep the tabu list.
void ScreeningModel::follow(const Proposal* move) {
  for (int set = 0; set < attribute_sets; ++set) {
    objective[set].follow(move ? move->attributes[set] : Attributes{});
    violation[set].follow({});
  }
}

}  // namespace spaces
