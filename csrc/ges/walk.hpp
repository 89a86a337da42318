// The evolution strategy with one parent, for problems whose every evaluation counts.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "ges/cache.hpp"
#include "ges/learning/thermostat.hpp"
#include "ges/local/annealing.hpp"
#include "ges/mutation.hpp"
#include "ges/strategy.hpp"

namespace ges {

// An offspring takes its parent's place unless it is worse by more than the temperature allows.
// Any number may be away for evaluation at once, between `breed` and `select`.
template <Problem P>
class Walk {
 public:
  using State = typename P::State;
  using Member = Individual<State>;
  using Mutator = typename MutatorOf<P>::Type;
  static constexpr bool kKeyed = KeyedMutator<Mutator>;

  enum class Origin {
    kMutation,
    kRepetition,  // of an acceptable move whose parent had gone before it was judged
    kCopy,        // a noisy parent, to be sampled again
    kOutside,     // such as a start
  };

  struct Making {
    typename Mutator::Trace trace;
    Strategy::Choice choice;
    double allowance = 0;  // by how much it may be worse than its parent

    void keep(Archive& archive) { archive(trace, choice, allowance); }
  };

  struct Child : Member, Making {
    Origin origin = Origin::kMutation;
    std::uint64_t step = 0;  // which parent it was made from
    Evaluation before;       // that parent's

    void keep(Archive& archive) {
      Making::keep(archive);
      archive(this->state, this->evaluation, origin, step, before);
    }
  };

  enum class Birth { kNothingNew, kRejectedByDelta, kToBeEvaluated };

  Walk(const P& problem, const Settings& settings)
      : settings_(settings),
        noisy_(is_noisy(problem)),
        caches_(kKeyed && settings.cache > 0 && !noisy_),
        random_(Random::stream(settings.seed, 0, 0)),
        mutator_(problem, settings),
        strategy_(settings, priors()),
        thermostat_(settings.heat, /*has_floor=*/kKeyed),
        cache_(settings.cache) {}

  const Member& parent() const { return parent_; }
  Genome genome() const { return strategy_.genome(); }
  std::uint64_t samples() const { return samples_; }  // that the parent's evaluation is the mean of
  std::size_t cached() const { return cache_.size(); }
  bool quenching() const { return thermostat_.quenching(); }

  // Whether it has long made nothing new. The more it knows, the longer the rest may take to find.
  bool stuck() const { return idle_ > kMostIdle + 30 * cache_.size(); }

  // Whether it has stayed infeasible although the penalty has risen many times over.
  bool lost() const { return infeasible_ * pace_ > kLost; }

  // A longer run can afford a steadier penalty.
  void set_progress(double progress, double length) {
    thermostat_.set_progress(progress);
    pace_ = std::min(kFastestPace, 1 / std::sqrt(length));
  }

  // Readies a solution from outside for evaluation and `select`. False if it is nothing new.
  bool admit(Child& child) {
    child.origin = Origin::kOutside;
    if constexpr (kKeyed) {
      child.trace.key = mutator_.key(child.state);
      if (caches_) return cache_.enter(child.trace.key).second;
    }
    return true;
  }

  Birth breed(Child& child) {
    child.before = parent_.evaluation;
    child.step = step_;
    child.trace.moves = 0;
    if (noisy_ && random_.uniform() < kResampling) {
      child.origin = Origin::kCopy;
      child.state = parent_.state;
      return Birth::kToBeEvaluated;
    }
    const Fate fate = repeat(child) ? Fate::kMutated : mutate(child);
    if (fate == Fate::kUnchanged || (fate == Fate::kMutated && recall(child))) {
      ++idle_;
      return Birth::kNothingNew;
    }
    idle_ = 0;
    return fate == Fate::kMutated ? Birth::kToBeEvaluated : Birth::kRejectedByDelta;
  }

  void select(Child& child) {
    if constexpr (kKeyed) {
      if (caches_) {
        Cache::Entry& entry = cache_.enter(child.trace.key).first;
        entry.objective = child.evaluation.objective;
        entry.violation = violation(child.evaluation);
      }
    }
    if (child.origin == Origin::kOutside) {
      if (step_ == 0 || child.evaluation.beats(parent_.evaluation))
        go_to(child.state, child.evaluation);
    } else if (child.origin == Origin::kCopy) {
      if (child.step == step_) average(child.evaluation);
    } else {
      judge(child, /*recalled=*/false);
    }
    if (barred_ > 0) {
      --barred_;
    } else {
      penalty_.adapt(parent_.evaluation.feasible, pace_);
    }
    infeasible_ = parent_.evaluation.feasible ? 0 : infeasible_ + 1;
  }

  void go_to(const State& state, const Evaluation& evaluation) {
    mutator_.follow(step_ ? parent_.state : state, state, nullptr, {});
    parent_.state = state;
    replace_evaluation(evaluation);
    // Having been lost, it keeps to feasible ground for several times as long.
    if (lost()) barred_ = kBarredTimes * infeasible_;
    infeasible_ = 0;
  }

  void keep(Archive& archive) {
    archive(random_, mutator_, strategy_, credit_, thermostat_, penalty_, cache_);
    archive(parent_.state, parent_.evaluation, step_, samples_, idle_, infeasible_, barred_, pace_);
    archive(deferred_, chain_, chain_step_);
  }

 private:
  static constexpr std::uint64_t kIdleBeforeBlind = 4, kIdleForEachMove = 32, kMostIdle = 10'000;
  static constexpr std::uint64_t kMostFurtherMoves = 64, kBarredTimes = 4;
  static constexpr double kFastestPace = 0.05, kLost = 20;
  static constexpr double kResampling = 0.25;  // the share of a noisy walk's evaluations

  std::vector<Prior> priors() const {
    std::vector<Prior> weights;
    for (const int k : settings_.neighborhoods) weights.push_back(mutator_.prior(k));
    return weights;
  }

  bool anneals(const Child& child) const {
    return mutator_.anneals(settings_.neighborhoods[child.choice.gene]);
  }

  // Where it meets only what it knows, the walk mutates blindly, and ever harder.
  Fate mutate(Child& child) {
    child.origin = Origin::kMutation;
    if (settings_.neighborhoods.empty()) return Fate::kUnchanged;
    child.choice = strategy_.draw(random_);
    const double temperature = anneals(child) ? thermostat_.temperature() : 0;
    child.allowance = temperature * random_.pick(kExponentialQuantiles) + rounding();
    const std::uint64_t further = std::min(idle_ / kIdleForEachMove, kMostFurtherMoves);
    const Request request{
        .neighborhood = settings_.neighborhoods[child.choice.gene],
        .strength = strategy_.strength(child.choice) + (further ? random_.below(further + 1) : 0),
        .allowance = child.allowance,
        .violation = violation(parent_.evaluation),
        .weight = weight(),
        .blind = idle_ >= kIdleBeforeBlind || thermostat_.sampling()};
    const Fate fate = mutator_.mutate(parent_.state, request, child.state, child.trace, random_);
    if (fate == Fate::kRejectedByDelta) thermostat_.saw(child.trace.delta);
    if (fate != Fate::kMutated) strategy_.report(child.choice, 0);
    return fate;
  }

  // Each deferred move is made on top of those before it, so that one brood can take them all.
  bool repeat(Child& child) {
    while (!deferred_.empty()) {
      static_cast<Making&>(child) = std::move(deferred_.back());
      deferred_.pop_back();
      child.origin = Origin::kRepetition;
      if (std::exchange(chain_step_, step_) != step_) chain_ = parent_.state;
      if (mutator_.repeat(chain_, child.state, child.trace) != Fate::kMutated) continue;
      chain_ = child.state;
      return true;
    }
    chain_step_ = 0;
    return false;
  }

  // Whether the offspring has been seen. If its evaluation is known, it is judged on that.
  bool recall(Child& child) {
    if constexpr (kKeyed) {
      if (!caches_) return false;
      const auto [entry, fresh] = cache_.enter(child.trace.key);
      if (fresh || entry.awaited()) return !fresh;
      const bool feasible = entry.violation == 0;
      child.evaluation = {feasible ? entry.objective : entry.violation, entry.objective, feasible};
      judge(child, /*recalled=*/true);
      return true;
    }
    return false;
  }

  void judge(Child& child, bool recalled) {
    const Change change = between(child.before, child.evaluation);
    const bool acceptable = weigh(change) <= child.allowance;
    const bool mutated = child.origin == Origin::kMutation;
    if (mutated) learn(child, change, acceptable, recalled);
    if (child.step == step_) {
      if (acceptable) accept(child, mutated, change);
    } else if (mutated && mutator_.repeatable(child.trace)) {
      if (acceptable) deferred_.push_back(child);
    } else if (weigh(between(parent_.evaluation, child.evaluation)) <= child.allowance) {
      accept(child, false, {});
    }
  }

  // What was recalled is no news of the landscape, and earns nothing.
  void learn(const Child& child, const Change& change, bool acceptable, bool recalled) {
    const double rise = weigh(change);
    const bool moves = acceptable && std::abs(rise) > rounding();
    const double earned = moves && std::isfinite(rise) ? credit_.gain(rise) : 0;
    const double gain = recalled ? 0 : std::isinf(rise) && moves ? -change.violation : earned;
    strategy_.report(child.choice, gain);
    mutator_.learn(child.trace, {change, violation(child.before), rise, gain,
                                 child.evaluation.objective, weight()});
    if (recalled) return;
    penalty_.saw(change);
    if (!anneals(child)) return;
    thermostat_.sample(change.objective);
    if (rise > rounding()) thermostat_.saw(rise);
    if (rise > rounding() && acceptable) thermostat_.climbed();
  }

  void accept(Child& child, bool traced, const Change& change) {
    mutator_.follow(parent_.state, child.state, traced ? &child.trace : nullptr, change);
    std::swap(parent_.state, child.state);
    replace_evaluation(child.evaluation);
  }

  void replace_evaluation(const Evaluation& evaluation) {
    parent_.evaluation = evaluation;
    samples_ = 1;
    ++step_;
  }

  // A parent that was accepted on a lucky sample would otherwise never be replaced.
  void average(const Evaluation& sample) {
    Evaluation& mean = parent_.evaluation;
    if (sample.feasible != mean.feasible) return replace_evaluation(sample);
    const double share = 1.0 / ++samples_;
    mean.cost = (1 - share) * mean.cost + share * sample.cost;
    mean.objective = (1 - share) * mean.objective + share * sample.objective;
  }

  // A user's function gives the violation as it is. Other problems weigh it into their cost.
  static double violation(const Evaluation& e) {
    return e.feasible ? 0 : CallsUser<P> ? e.cost : std::max(1e-300, e.cost - e.objective);
  }

  static Change between(const Evaluation& from, const Evaluation& to) {
    const auto step = [](double a, double b) {
      return a == b ? 0 : b - a;
    };  // if both are infinite
    const auto value = [](const Evaluation& e) { return e.feasible ? e.cost : e.objective; };
    return {step(value(from), value(to)), step(violation(from), violation(to))};
  }

  double weight() const {
    if (barred_ > 0) return kInfinity;
    return settings_.penalty                          ? penalty_.weight()
           : CallsUser<P> || settings_.feasible_first ? kInfinity
                                                      : 1;
  }

  double weigh(const Change& change) const {
    if (change.violation == 0) return change.objective;
    const double penalty = weight() * change.violation;
    return std::isinf(penalty) ? penalty : change.objective + penalty;
  }

  // The same sum in another order may differ by this much.
  double rounding() const {
    const double size = std::abs(parent_.evaluation.objective);
    return size < kInfinity ? 1e-14 * size : 0;
  }

  const Settings settings_;
  const bool noisy_, caches_;
  Random random_;
  Mutator mutator_;
  Strategy strategy_;
  CreditAssignment credit_;
  Thermostat thermostat_;
  Penalty penalty_;
  Cache cache_;

  Member parent_;
  std::uint64_t step_ = 0;  // the count of parents so far
  std::uint64_t samples_ = 0;
  std::uint64_t idle_ = 0;        // offspring in a row that were nothing new
  std::uint64_t infeasible_ = 0;  // evaluations in a row after which the parent was not feasible
  std::uint64_t barred_ = 0;      // evaluations for which it may not cross infeasible ground
  double pace_ = 0;               // of the penalty

  std::vector<Making> deferred_;
  State chain_;  // the last repetition
  std::uint64_t chain_step_ = 0;
};

}  // namespace ges
