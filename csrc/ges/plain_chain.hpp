// The chain of a problem that has none of its own: it moves by the neighbourhoods as they are.
#pragma once

#include <cmath>
#include <cstdint>
#include <utility>

#include "ges/chain.hpp"
#include "ges/hooks.hpp"
#include "ges/learning/constraints.hpp"
#include "ges/running_cost.hpp"

namespace ges {

// While its deltas can be trusted it moves in place. Otherwise a move that its delta does not rule
// out is made on a copy, and evaluated in full.
template <Problem P>
class PlainChain final : public Chain {
 public:
  PlainChain(const P& problem, bool constrained, const Options& options)
      : problem_(problem),
        learns_(CallsUser<P> || options.feasible_first),
        constraints_(CallsUser<P>, learns_, options.feasible_first),
        running_cost_(constrained) {}

  void start(const Solution& solution, const Evaluation& evaluation) override {
    leave_best();
    solution_ = solution;
    settle(evaluation);
    constraints_.restart();
  }

  Tally run(const Stint& stint, Random& random) override {
    Tally tally;
    with_component(problem_.neighborhoods, stint.neighborhood,
                   [&](const auto& one) { tally = run_through(one, stint, random); });
    confirm_if_due();
    return tally;
  }

  bool descend(const Scan& scan, Tally& tally, Random& random) override {
    found_ = false, severity_ = learns_ ? scan.severity : 1;
    with_component(problem_.neighborhoods, scan.neighborhood,
                   [&](const auto& one) { look_through(one, scan, tally, random); });
    if (!found_) return false;
    leave_best();
    std::swap(solution_, chosen_);
    chosen_by_delta_ ? follow_delta(chosen_evaluation_.cost) : settle(chosen_evaluation_);
    confirm_if_due();
    return true;
  }

  const Solution& solution() const override { return solution_; }
  Evaluation evaluation() const override { return evaluation_; }
  double cost() const override { return constraints_.value(evaluation_); }
  double penalty() const override {
    return evaluation_.feasible ? 0 : constraints_.weight() * constraints_.violation(evaluation_);
  }
  bool trapped() override { return constraints_.trapped(); }

  double bar() const override { return best_.feasible ? best_.cost : kInfinity; }
  void forget_best() override { best_ = {}; }

  const Solution* take_best(bool urgent, Evaluation& evaluation) override {
    if (!best_is_new_ || (best_is_estimate_ && !urgent)) return nullptr;
    const bool is_present = at_best_;
    leave_best();
    if (std::exchange(best_is_estimate_, false)) {
      const Evaluation full = evaluate(best_solution_.as<State>());
      running_cost_.compare(best_, full);
      best_ = full;
      if (is_present) settle(full);
      if (!running_cost_.trusted() && running_cost_.is_estimate()) confirm();
      leave_best();
    }
    best_is_new_ = false, evaluation = best_;
    return &best_solution_;
  }

 private:
  using State = typename P::State;

  // Moves between two looks at the clock in a descent, unless each calls a user's code.
  static constexpr int kMovesBetweenClocks = CallsUser<P> ? 1 : 256;

  template <class N>
  [[gnu::noinline]] Tally run_through(const N& neighborhood, const Stint& stint, Random& source) {
    Random random = source;  // a local copy stays in a register
    int priced = 0;
    for (int left = stint.moves; left > 0; --left) {
      const auto move = neighborhood.draw(std::as_const(state()), random);
      if (!move.can_be_applied(state())) continue;
      ++priced;
      const double allowance = stint.allowance(*this, random);
      const double delta = delta_of(move, allowance);
      if (delta > allowance) {
        if (!evaluation_.feasible || !running_cost_.trusted()) update_weight();
      } else if (running_cost_.trusted() && std::isfinite(delta)) {
        if (delta >= 0) leave_best();
        move.apply(state());
        follow_delta(delta);
      } else {
        move.apply(trial_.as<State>() = state());
        judge_trial(allowance);
      }
    }
    source = random;
    return {.drawn = stint.moves, .priced = priced};
  }

  template <class N>
  [[gnu::noinline]] void look_through(const N& neighborhood, const Scan& scan, Tally& tally,
                                      Random& random) {
    double allowance = -least_gain(cost());
    const auto visit = [&](const auto& move) {
      if (tally.priced == scan.moves) return true;
      if (++tally.drawn % kMovesBetweenClocks == 0 && scan.watch.expired()) return true;
      if (!move.can_be_applied(state())) return false;
      ++tally.priced;
      const double delta = delta_of(move, allowance);
      if (delta > allowance) return false;
      move.apply(trial_.as<State>() = state());
      return choose_trial(delta, allowance) && !scan.takes_best;
    };
    if constexpr (requires { neighborhood.list(std::as_const(state()), visit); }) {
      if (is_listed(neighborhood)) return void(neighborhood.list(std::as_const(state()), visit));
    }
    for (int left = scan.sample; left > 0; --left) {
      if (visit(neighborhood.draw(std::as_const(state()), random))) return;
    }
  }

  // Minus infinity if it says nothing. From an infeasible solution a move may be worth its rise.
  template <class M>
  [[gnu::always_inline]] double delta_of(const M& move, double allowance) {
    if (learns_ && !evaluation_.feasible) return -kInfinity;
    if constexpr (LimitedMove<M, State>) {
      return move.cost(state(), allowance);
    } else if constexpr (CostedMove<M, State>) {
      return move.cost(state());
    } else {
      return -kInfinity;
    }
  }

  [[gnu::noinline]] void judge_trial(double allowance) {
    Evaluation full;
    if (price_trial(full) <= allowance) {
      leave_best();
      std::swap(solution_, trial_);
      settle(full);
    }
    update_weight();
  }

  // If the trial gains enough, it becomes the choice, which any later one must beat.
  [[gnu::noinline]] bool choose_trial(double delta, double& allowance) {
    const bool by_delta = running_cost_.trusted() && std::isfinite(delta);
    Evaluation evaluation{.cost = delta};
    const double rise = by_delta ? delta : price_trial(evaluation);
    if (!(rise <= allowance)) return false;
    std::swap(chosen_, trial_);
    chosen_evaluation_ = evaluation, chosen_by_delta_ = by_delta;
    allowance = rise - least_gain(cost() + rise);
    return found_ = true;
  }

  // Gives its rise. Even one that is then refused may be the best so far.
  double price_trial(Evaluation& full) {
    full = evaluate(trial_.as<State>());
    running_cost_.note(full);
    if (full.beats(best_)) {
      best_solution_ = trial_, best_ = full;
      best_is_new_ = true, at_best_ = best_is_estimate_ = false;
    }
    const Change change = constraints_.between(evaluation_, full);
    constraints_.sample(change);
    return constraints_.weigh({change.objective, severity_ * change.violation});
  }

  [[gnu::noinline]] Evaluation evaluate(const State& one) const {
    if constexpr (BatchEvaluator<P>) {
      const State* const only = &one;
      if (problem_.batched()) return problem_.evaluate_all({&only, 1})[0];
    }
    return problem_.evaluate(one);
  }

  void update_weight() {
    if (!learns_) return;
    constraints_.expect(++updates_);
    constraints_.update(evaluation_.feasible);
  }

  // The present solution has changed by a trusted delta, or has this full evaluation.
  void follow_delta(double delta) {
    running_cost_.add(delta, evaluation_);
    note_best();
  }

  void settle(const Evaluation& full) {
    evaluation_ = full;
    running_cost_.note(full);
    running_cost_.restart();
    note_best();
  }

  void confirm_if_due() {
    if (running_cost_.is_due()) confirm();
  }

  [[gnu::noinline]] void confirm() {
    const Evaluation full = evaluate(state());
    running_cost_.compare(evaluation_, full);
    if (at_best_) best_ = full, best_is_estimate_ = false;
    settle(full);
  }

  // Moves in place may bring one best after another, so only the last of them is copied.
  void note_best() {
    if (!evaluation_.beats(best_)) return;
    best_ = evaluation_, best_is_estimate_ = running_cost_.is_estimate();
    at_best_ = best_is_new_ = true;
  }

  void leave_best() {
    if (at_best_) best_solution_ = solution_, at_best_ = false;
  }

  State& state() { return solution_.as<State>(); }

  const P& problem_;
  const bool learns_;  // a weight for violations; or else it keeps to the problem's own
  ConstraintHandling constraints_;
  RunningCost running_cost_;
  double updates_ = 0, severity_ = 1;

  Solution solution_, trial_;
  Evaluation evaluation_;

  Solution chosen_;               // by the present scan, if it has `found_` one
  Evaluation chosen_evaluation_;  // its cost is the delta, if `chosen_by_delta_`
  bool found_ = false, chosen_by_delta_ = false;

  Solution best_solution_;  // unless the present one is `at_best_`
  Evaluation best_;
  bool at_best_ = false, best_is_new_ = false, best_is_estimate_ = false;
};

}  // namespace ges
