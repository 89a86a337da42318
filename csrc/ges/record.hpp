// What a run keeps beside its population: the best solution, the counts, the history and the clock.
#pragma once

#include <algorithm>
#include <cstdint>
#include <exception>
#include <memory>
#include <ranges>
#include <span>
#include <vector>

#include "ges/history.hpp"
#include "ges/individual.hpp"
#include "ges/outcome.hpp"
#include "ges/stop.hpp"

namespace ges {

template <Problem P>
class Record {
 public:
  using State = typename P::State;
  using Member = Individual<State>;
  using Population = std::vector<std::unique_ptr<Member>>;

  // A walk's one parent is no measure of how far the search has come, so its best so far is shown.
  Record(const P& problem, const Stop& stop, const Monitor& monitor, bool walking)
      : watch(stop.seconds, [this] { return found_ && report(); }),
        problem_(problem),
        stop_(stop),
        monitor_(monitor),
        walking_(walking) {}

  Watch watch;
  std::uint64_t offspring = 0, evaluations = 0, moves = 0;

  std::uint64_t generation() const { return generation_; }  // those finished
  const Evaluation& best() const { return best_; }
  const State& best_state() const { return best_state_; }

  // As many of the wanted evaluations as the limit still allows.
  int affordable(std::size_t wanted) const {
    return static_cast<int>(std::min<std::uint64_t>(wanted, stop_.evaluations - evaluations));
  }

  bool has_budget() const {
    return watch.limited() || stop_.generations != kNever || stop_.evaluations != kNever;
  }

  bool has_target() const { return stop_.target > -kInfinity; }

  // The share of the budget that has gone, when so many generations are finished.
  double share_used(double generations) const {
    const auto share = [](double used, std::uint64_t limit) {
      return limit == kNever ? 0 : used / limit;
    };
    return std::min(1.0, std::max({share(generations, stop_.generations),
                                   share(evaluations, stop_.evaluations), watch.share_used()}));
  }

  // Algorithm 1, lines 2 to 4. It evaluates the first solution, and the others while it may.
  Population evaluate_first(std::span<const Encoded> solutions) {
    Population first;
    for (const Encoded& solution : solutions.first(affordable(solutions.size()))) {
      first.push_back(std::make_unique<Member>());
      first.back()->state = problem_.decode(solution);
    }
    const bool together = evaluates_together(problem_);
    if (together) evaluate_together(first);
    for (std::size_t i = 0; i < first.size(); ++i) {
      if (!together) first[i]->evaluation = problem_.evaluate(first[i]->state);
      ++evaluations;
      remember(*first[i]);
      if (!together && watch.expired()) first.resize(i + 1);
    }
    improved_in_ = 0;
    first_evaluations_ = evaluations;
    return first;
  }

  // One call of a problem's `evaluate_all`, for a range of pointers to members.
  void evaluate_together(const auto& members) const {
    if constexpr (BatchEvaluator<P>) {
      if (members.empty()) return;
      std::vector<const State*> states;
      for (const auto& member : members) states.push_back(&member->state);
      const std::vector<Evaluation> results = problem_.evaluate_all(states);
      for (std::size_t i = 0; i < results.size(); ++i) members[i]->evaluation = results[i];
    }
  }

  void remember(const Member& member) {
    if (!found_ || member.evaluation.beats(best_)) replace_best(member);
  }

  void replace_best(const Member& member) {
    if (!found_ || member.evaluation.beats(best_)) improved_in_ = generation_ + 1;
    best_state_ = member.state;
    best_ = member.evaluation;
    found_ = unreported_ = true;
  }

  void open(const Population& parents) {
    if (best_.beats(stop_.record)) set_record();
    history_.add(row(parents));
  }

  void close_generation(const Population& parents) {
    ++generation_;
    ++stop_.stalled;
    if (best_.beats(stop_.record)) set_record();
    barren_ = std::exchange(evaluated_before_, evaluations) == evaluations ? barren_ + 1 : 0;
    if (history_.wants(generation_)) history_.add(row(parents));
    if (monitor_.every_generation) watch.look_in();
  }

  bool reached_target() const { return best_.feasible && best_.objective <= stop_.target; }

  // Line 8.
  bool finished() {
    if (reached_target()) watch.end(Reason::kTarget);
    if (generation_ >= stop_.generations) watch.end(Reason::kGenerations);
    if (evaluations >= stop_.evaluations) watch.end(Reason::kEvaluations);
    if (stop_.stalled >= stop_.stall) watch.end(Reason::kStall);
    const bool stuck = !walking_ && stop_.evaluations != kNever && barren_ >= kMostBarren;
    const bool stale = generation_ >= improved_in_ && generation_ - improved_in_ >= stop_.restart;
    if (stuck || stale) {
      const bool hopeless = stop_.evaluations != kNever && evaluations == first_evaluations_;
      watch.end(hopeless || stop_.restart == kNever ? Reason::kStall : Reason::kRestart);
    }
    return watch.expired();
  }

  // Runs the search. If that throws once there is a solution, the outcome holds both.
  Outcome conclude(const auto& search, const Population& parents) {
    std::exception_ptr failure;
    try {
      search();
    } catch (...) {
      if (!found_) throw;
      failure = std::current_exception();
      watch.end(Reason::kMonitor);
    }
    return outcome(parents, failure);
  }

  Outcome outcome(const Population& parents, std::exception_ptr failure = nullptr) const {
    History history = history_;
    if (!parents.empty()) history.end_with(row(parents));
    return {.solution = problem_.encode(best_state_),
            .evaluation = best_,
            .generations = generation_,
            .offspring = offspring,
            .evaluations = evaluations,
            .moves = moves,
            .stalled = stop_.stalled,
            .reason = watch.reason(),
            .history = history.rows(),
            .failure = failure};
  }

  void keep(Archive& archive) {
    archive(watch, offspring, evaluations, moves, generation_, improved_in_, first_evaluations_);
    archive(best_state_, best_, stop_.record, stop_.stalled, history_);
    if (archive.reading()) found_ = unreported_ = true;
  }

 private:
  // Where no move can be applied, a limit on evaluations would never be reached.
  static constexpr std::uint64_t kMostBarren = 100;

  bool report() {
    const bool shows = monitor_.wants_solution && std::exchange(unreported_, false);
    const Encoded solution = shows ? problem_.encode(best_state_) : Encoded();
    return monitor_.report(generation_, evaluations, best_, solution);
  }

  void set_record() {
    stop_.record = best_;
    stop_.stalled = 0;
  }

  History::Row row(const Population& parents) const {
    // The cost of a user's infeasible solution is its violation, which is on another scale.
    const auto shown = CallsUser<P> ? &Evaluation::objective : &Evaluation::cost;
    History::Row row = History::summarise(generation_, parents, shown);
    if (walking_ || CallsUser<P>) row[History::kBest] = best_.*shown;
    return row;
  }

  const P& problem_;
  Stop stop_;
  const Monitor& monitor_;
  const bool walking_;

  bool found_ = false, unreported_ = false;
  State best_state_;
  Evaluation best_;
  std::uint64_t generation_ = 0, improved_in_ = 0;
  std::uint64_t barren_ = 0, evaluated_before_ = 0, first_evaluations_ = 0;
  History history_;
};

}  // namespace ges
