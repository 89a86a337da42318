#include "ges/searches/walk/walker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ges {
namespace {

using Origin = Offspring::Origin;

// When offspring after offspring is a solution that has been seen, what the mutator has learnt
// only leads back to those. After a few repeats it draws uniformly, and as they go on, it adds up
// to one further move for every so many, to reach beyond the known neighbours.
constexpr std::uint64_t kRepeatsBeforeBlind = 4, kRepeatsForEachMove = 32, kMostFurtherMoves = 64;

// Relative. The same sum in another order may differ by this much.
constexpr double kRounding = 1e-14;

}  // namespace

Walker::Walker(const AnyProblem& problem, const Settings& settings,
               const WalkParameters& parameters)
    : problem_(problem),
      neighborhoods_(settings.neighborhoods),
      random_(Random::stream(settings.seed, 0, 0)),
      mutator_(problem.mutator({parameters.brood, parameters.memory})),
      strategy_(settings, priors(), /*in_bursts=*/!problem.traits().calls_user),
      thermostat_(parameters.heat, /*has_floor=*/problem.traits().own_mutator),
      constraints_(problem.traits().calls_user, parameters.penalty, settings.feasible_first),
      resampling_(problem.traits().noisy),
      cache_(mutator_->has_keys() && !problem.traits().noisy ? parameters.cache : 0),
      running_cost_(problem.traits().constrained) {
  for (const int k : neighborhoods_) anneals_.push_back(mutator_->anneals(k));
}

std::vector<Prior> Walker::priors() const {
  std::vector<Prior> priors;
  for (const int k : neighborhoods_) priors.push_back(mutator_->prior(k));
  return priors;
}

void Walker::set_progress(double progress, double evaluations) {
  thermostat_.set_progress(progress);
  constraints_.expect(evaluations);
}

bool Walker::admit(Offspring& child) {
  child.origin = Origin::kOutside;
  child.variation.trace.key = mutator_->key(child.solution);
  return !cache_.enabled() || cache_.enter(child.variation.trace.key).second;
}

Effect Walker::breed(Offspring& child, bool in_place, bool save_parent) {
  child.before = parent_.evaluation;
  child.step = step_;
  child.variation.trace.moves = 0;
  if (resampling_.is_due(random_)) {
    child.origin = Origin::kResample;
    child.solution = parent_.solution;
    return Effect::kOffspring;
  }
  Effect effect = deferred_.repeat(parent_.solution, step_, *mutator_, child)
                      ? Effect::kOffspring
                      : mutate(child, in_place && running_cost_.trusted(), save_parent);
  if (effect == Effect::kOffspring && recall(child)) effect = Effect::kNone;
  repeats_ = effect == Effect::kNone ? repeats_ + 1 : 0;
  return effect;
}

Effect Walker::mutate(Offspring& child, bool in_place, bool save_parent) {
  child.origin = Origin::kMutation;
  if (neighborhoods_.empty()) return Effect::kNone;
  auto& [trace, choice, allowance] = child.variation;
  choice = strategy_.draw(random_);
  allowance = threshold(choice.gene).draw(random_);
  const std::uint64_t further = std::min(repeats_ / kRepeatsForEachMove, kMostFurtherMoves);
  const Request request{
      .neighborhood = neighborhoods_[choice.gene],
      .strength = strategy_.strength(choice) + (further ? random_.below(further + 1) : 0),
      .allowance = allowance,
      .violation = constraints_.violation(parent_.evaluation),
      .weight = constraints_.weight(),
      .blind = repeats_ >= kRepeatsBeforeBlind || thermostat_.sampling(),
      .in_place = in_place,
      .save_parent = save_parent};

  const Effect effect = mutator_->mutate(parent_.solution, request, child.solution, trace, random_);
  if (effect == Effect::kRejected) thermostat_.drew_worse(trace.delta);
  if (effect == Effect::kRejected || effect == Effect::kNone) strategy_.report(choice, 0);
  if (effect == Effect::kApplied) {
    learn(child, {.objective = trace.delta}, /*acceptable=*/true, /*recalled=*/false);
    running_cost_.add(trace.delta, parent_.evaluation);
    constraints_.update(/*feasible=*/true);
    ++step_;
  }
  return effect;
}

Failures Walker::skip_failures(int most) {
  const Strategy::Choice& choice = strategy_.last();
  const bool single = strategy_.strength(choice) == 1 && repeats_ < kRepeatsForEachMove;
  if (!single || !parent_.evaluation.feasible || problem_.traits().noisy) return {};
  // One draw of the burst is left for the move that ends the loop.
  const Failures failures =
      mutator_->skip_failures(parent_.solution, neighborhoods_[choice.gene], threshold(choice.gene),
                              std::min(most, strategy_.left_in_burst() - 1), random_);
  strategy_.report_failures(failures.drawn);
  for (int k = 0; k < failures.rejected; ++k) thermostat_.drew_worse(failures.highest);
  repeats_ = failures.rejected > 0 ? 0 : repeats_ + failures.drawn;
  return failures;
}

Threshold Walker::threshold(int gene) const {
  return {anneals_[gene] ? thermostat_.temperature() : 0, rounding()};
}

// Whether the offspring has been seen. If its evaluation is known, it is judged on that.
bool Walker::recall(Offspring& child) {
  if (!cache_.enabled()) return false;
  const auto [entry, fresh] = cache_.enter(child.variation.trace.key);
  if (fresh || entry.awaited()) return !fresh;
  child.evaluation = entry.evaluation();
  judge(child, /*recalled=*/true);
  return true;
}

void Walker::select(Offspring& child) {
  const Evaluation& evaluation = child.evaluation;
  running_cost_.note(evaluation);
  if (cache_.enabled()) {
    EvaluationCache::Entry& entry = cache_.enter(child.variation.trace.key).first;
    entry.objective = evaluation.objective;
    entry.violation = constraints_.violation(evaluation);
  }
  if (child.origin == Origin::kOutside) {
    if (step_ == 0 || evaluation.beats(parent_.evaluation)) restart_from(child);
  } else if (child.origin != Origin::kResample) {
    judge(child, /*recalled=*/false);
  } else if (child.step == step_) {
    const bool alike = evaluation.feasible == parent_.evaluation.feasible;
    alike ? resampling_.add(evaluation, parent_.evaluation) : set_parents_evaluation(evaluation);
  }
  constraints_.update(parent_.evaluation.feasible);
}

void Walker::judge(Offspring& child, bool recalled) {
  const Variation& variation = child.variation;
  const Change change = constraints_.between(child.before, child.evaluation);
  const bool acceptable = constraints_.weigh(change) <= variation.allowance;
  const bool mutated = child.origin == Origin::kMutation;
  if (mutated) learn(child, change, acceptable, recalled);
  if (child.step == step_) {
    if (acceptable) accept(child, mutated ? &variation.trace : nullptr, change);
  } else if (mutated && mutator_->repeatable(variation.trace)) {
    // Its parent has been replaced while it was being evaluated.
    if (acceptable) deferred_.add(variation);
  } else {
    const Change from_present = constraints_.between(parent_.evaluation, child.evaluation);
    if (constraints_.weigh(from_present) <= variation.allowance) accept(child, nullptr, {});
  }
}

// A recalled offspring earns no credit, and is no new sample for the penalty or the temperature.
void Walker::learn(const Offspring& child, const Change& change, bool acceptable, bool recalled) {
  const Variation& variation = child.variation;
  const double rise = constraints_.weigh(change);
  const bool moves = acceptable && std::abs(rise) > rounding();
  const double earned = moves && std::isfinite(rise) ? credit_.gain(rise) : 0;
  const double gain = recalled ? 0 : std::isinf(rise) && moves ? -change.violation : earned;
  strategy_.report(variation.choice, gain);
  mutator_->learn(variation.trace, {change, constraints_.violation(child.before), rise, gain,
                                    child.evaluation.objective, constraints_.weight()});
  if (recalled) return;
  constraints_.sample(change);
  if (!anneals_[variation.choice.gene]) return;
  thermostat_.sample(change.objective);
  if (rise > rounding()) thermostat_.drew_worse(rise);
  if (rise > rounding() && acceptable) thermostat_.accepted_worse();
}

void Walker::accept(Offspring& child, const Trace* trace, const Change& change) {
  mutator_->follow(parent_.solution, child.solution, trace, change);
  std::swap(parent_.solution, child.solution);
  set_parents_evaluation(child.evaluation);
}

bool Walker::correct(const Evaluation& estimate, const Evaluation& full, bool is_parent) {
  running_cost_.compare(estimate, full);
  if (is_parent) {
    parent_.evaluation = full;
    running_cost_.restart();
  }
  return running_cost_.trusted();
}

void Walker::restart_from(const Evaluated& start) {
  mutator_->follow(step_ ? parent_.solution : start.solution, start.solution, nullptr, {});
  parent_.solution = start.solution;
  set_parents_evaluation(start.evaluation);
  constraints_.restart();
}

void Walker::set_parents_evaluation(const Evaluation& evaluation) {
  parent_.evaluation = evaluation;
  resampling_.restart();
  running_cost_.restart();
  ++step_;
}

double Walker::rounding() const {
  const double size = std::abs(parent_.evaluation.objective);
  return size < kInfinity ? kRounding * size : 0;
}

// The running cost is left out, since only stock spaces have checkpoints, and they have no deltas.
[[gnu::cold]] void Walker::serialize(Archive& archive) {
  archive("parent", parent_, problem_)("step", step_)("repeats", repeats_)("random", random_);
  archive("mutator", *mutator_)("strategy", strategy_)("credit", credit_);
  archive("thermostat", thermostat_)("constraints", constraints_)("resampling", resampling_);
  archive("cache", cache_)("deferred", deferred_, problem_, *mutator_);
}

}  // namespace ges
