// The walk's two steps: make an offspring of the one parent, and decide whether it replaces it.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "ges/learning/constraints.hpp"
#include "ges/learning/thermostat.hpp"
#include "ges/running_cost.hpp"
#include "ges/searches/walk/cache.hpp"
#include "ges/searches/walk/deferred.hpp"
#include "ges/searches/walk/noise.hpp"
#include "ges/searches/walk/parameters.hpp"

namespace ges {

// An offspring takes its parent's place unless it is worse by more than the temperature allows.
// Any number may await their evaluation at once, between `breed` and `select`. It knows of no
// budget, and evaluates nothing itself.
class Walker {
 public:
  Walker(const AnyProblem& problem, const Settings& settings, const WalkParameters& parameters);

  const Evaluated& parent() const { return parent_; }
  Genome genome() const { return strategy_.genome(); }
  const Mutator& mutator() const { return *mutator_; }
  const Resampling& resampling() const { return resampling_; }
  const RunningCost& running_cost() const { return running_cost_; }

  bool cold() const { return thermostat_.temperature() == 0; }
  bool quenching() const { return thermostat_.quenching(); }
  bool trapped() const { return constraints_.trapped(); }
  // Whether it has evaluated every solution that there is.
  bool exhausted() const { return cache_.size() >= problem_.traits().solutions; }
  // Whether it has long made nothing new.
  bool stuck() const { return repeats_ > kMostRepeats + kRepeatsForEachCached * cache_.size(); }

  // How far the cooling has come, in a run of about so many evaluations.
  void set_progress(double progress, double evaluations);

  // Readies a solution from outside for evaluation and `select`. False if it is nothing new.
  bool admit(Offspring& child);

  // Only with `Effect::kOffspring` does the child need evaluating. `in_place` and `save_parent` are
  // those of a `Request`.
  Effect breed(Offspring& child, bool in_place, bool save_parent);
  // Within a burst, passes quickly over up to so many offspring that would fail.
  bool in_burst() const { return strategy_.left_in_burst() > 1; }
  Failures skip_failures(int most);
  void select(Offspring& child);

  // Takes the full evaluation of a solution that the deltas had put at `estimate`: the parent, or
  // the one before it. Says whether deltas can still be trusted.
  bool correct(const Evaluation& estimate, const Evaluation& full, bool is_parent);

  void restart_from(const Evaluated& start);

  void serialize(Archive& archive);

 private:
  // The more solutions are known, the longer it takes to hit on one of the rest.
  static constexpr std::uint64_t kMostRepeats = 10'000, kRepeatsForEachCached = 30;

  std::vector<Prior> priors() const;
  Effect mutate(Offspring& child, bool in_place, bool save_parent);
  bool recall(Offspring& child);
  void judge(Offspring& child, bool recalled);
  void learn(const Offspring& child, const Change& change, bool acceptable, bool recalled);
  void accept(Offspring& child, const Trace* trace, const Change& change);
  void set_parents_evaluation(const Evaluation& evaluation);
  Threshold threshold(int gene) const;
  double rounding() const;

  const AnyProblem& problem_;
  const std::vector<int> neighborhoods_;  // by gene
  std::vector<char> anneals_;             // likewise
  Random random_;
  const std::unique_ptr<Mutator> mutator_;
  Strategy strategy_;
  CreditAssignment credit_;
  Thermostat thermostat_;
  ConstraintHandling constraints_;
  Resampling resampling_;
  EvaluationCache cache_;
  DeferredMoves deferred_;
  RunningCost running_cost_;

  Evaluated parent_;
  std::uint64_t step_ = 0;     // the count of parents so far
  std::uint64_t repeats_ = 0;  // offspring in a row that were nothing new
};

}  // namespace ges
