// What every search keeps beside its own state: the best solution, the counts, the history and the
// clock. It also says when the run is over.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "ges/searches/history.hpp"
#include "ges/searches/individual.hpp"
#include "ges/searches/outcome.hpp"
#include "ges/stop.hpp"

namespace ges {

class Record {
 public:
  // `census` describes the search's present population. It is first called by `open`.
  Record(const AnyProblem& problem, const Stop& stop, Monitor& monitor,
         std::function<Census()> census);

  Watch watch;
  Monitor& monitor;
  std::uint64_t offspring = 0, evaluations = 0, moves = 0;
  std::uint64_t tried = 0;  // the moves that local searches have priced
  bool resumed_from_best = false;
  std::vector<Encoded> front;  // as in `Outcome`
  std::vector<double> points;

  const Stop& stop() const { return stop_; }
  std::uint64_t generation() const { return generation_; }  // those finished
  bool has_best() const { return !best_.solution.empty(); }
  const Evaluated& best() const { return best_; }

  // What the history shows of an evaluation. The cost of a user's infeasible solution is its
  // violation, which is on another scale, so there it is the objective.
  double shown(const Evaluation& evaluation) const {
    return problem_.traits().calls_user ? evaluation.objective : evaluation.cost;
  }

  // An evaluation counts as one, however many moves made its solution.
  std::uint64_t priced_moves() const { return evaluations + tried; }
  std::uint64_t moves_left() const { return stop_.moves - std::min(stop_.moves, priced_moves()); }
  // The evaluations that both limits still allow.
  std::uint64_t unspent() const { return std::min(stop_.evaluations - evaluations, moves_left()); }
  int affordable(std::size_t wanted) const {
    return static_cast<int>(std::min<std::uint64_t>(wanted, unspent()));
  }
  // Ends the run by whichever of the two is nearer.
  void run_out() {
    watch.end(unspent() < stop_.evaluations - evaluations ? Reason::kMoves : Reason::kEvaluations);
  }

  bool limits_evaluations() const { return stop_.evaluations != kNever || stop_.moves != kNever; }
  bool has_budget() const {
    return watch.limited() || stop_.generations != kNever || limits_evaluations();
  }

  bool has_target() const { return stop_.target > -kInfinity; }
  bool meets_target(const Evaluation& one) const {
    return one.feasible && one.objective <= stop_.target;
  }
  bool reached_target() const { return meets_target(best_.evaluation); }

  // The share of the budget that has gone, when so many generations are finished and so many
  // evaluations are still to be counted.
  double share_used(double generations, std::uint64_t uncounted = 0) const;

  // Algorithm 1, lines 2 to 4. It evaluates the first solution, and the others while it may.
  std::vector<Evaluated> evaluate_first(std::span<const Encoded> solutions);

  // One call of the problem's `evaluate_all`.
  void evaluate_together(std::span<Evaluated* const> members) const;

  // Makes it the best if it beats that. Its evaluation must be a full one.
  void offer(const Evaluated& one) {
    if (!has_best() || one.evaluation.beats(best_.evaluation)) replace_best(one);
  }

  void replace_best(const Evaluated& one);

  // A search calls the first once it has a population, and the second after each generation. One
  // in which it was still `cooling` does not count towards a stall, since heat kept it from gains.
  void open();
  void close_generation(bool cooling = false);
  // Whether one more generation that counts, and gains nothing, would end the run.
  bool about_to_stall() const { return stop_.stalled + 1 >= stop_.stall; }
  // For a gain that the best solution does not show.
  void end_stall() { has_gained_ = true; }
  bool opened() const { return opened_; }

  // Whether a stop criterion is met: Algorithm 1, line 8.
  bool finished();
  // Ends a run that gets no further, as a restart if the caller makes those.
  void give_up();

  Outcome outcome() const;

  void serialize(Archive& archive);

 private:
  bool report();
  void update_stall();
  History::Row row() const;

  const AnyProblem& problem_;
  Stop stop_;
  const std::function<Census()> census_;

  Evaluated best_;
  bool opened_ = false, unreported_ = false, has_gained_ = false;
  std::uint64_t generation_ = 0, improved_in_ = 0, first_evaluations_ = 0;
  History history_;
};

}  // namespace ges
