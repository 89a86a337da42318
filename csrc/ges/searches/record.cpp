#include "ges/searches/record.hpp"

#include <utility>

namespace ges {

Record::Record(const AnyProblem& problem, const Stop& stop, Monitor& monitor,
               std::function<Census()> census)
    : watch(stop.seconds, [this] { return has_best() && report(); }),
      monitor(monitor),
      problem_(problem),
      stop_(stop),
      census_(std::move(census)) {}

double Record::share_used(double generations, std::uint64_t uncounted) const {
  const auto share = [](double used, std::uint64_t limit) {
    return limit == kNever ? 0 : used / limit;
  };
  return std::min(1.0,
                  std::max({share(generations, stop_.generations),
                            share(evaluations + uncounted, stop_.evaluations),
                            share(priced_moves() + uncounted, stop_.moves), watch.share_used()}));
}

std::vector<Evaluated> Record::evaluate_first(std::span<const Encoded> solutions) {
  std::vector<Evaluated> first(affordable(solutions.size()));
  std::vector<Evaluated*> all(first.size());
  for (std::size_t i = 0; i < first.size(); ++i) {
    first[i].solution = problem_.decode(solutions[i]);
    all[i] = &first[i];
  }
  const bool together = problem_.traits().batched;
  if (together) evaluate_together(all);
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (!together) first[i].evaluation = problem_.evaluate(first[i].solution);
    ++evaluations;
    offer(first[i]);
    if (!together && watch.expired()) first.resize(i + 1);
  }
  improved_in_ = 0;
  first_evaluations_ = evaluations;
  return first;
}

void Record::evaluate_together(std::span<Evaluated* const> members) const {
  if (members.empty()) return;
  std::vector<const Solution*> solutions(members.size());
  for (std::size_t i = 0; i < members.size(); ++i) solutions[i] = &members[i]->solution;
  const std::vector<Evaluation> results = problem_.evaluate_all(solutions);
  for (std::size_t i = 0; i < results.size(); ++i) members[i]->evaluation = results[i];
}

void Record::replace_best(const Evaluated& one) {
  if (!has_best() || one.evaluation.beats(best_.evaluation)) improved_in_ = generation_ + 1;
  best_ = one;
  unreported_ = true;
}

void Record::open() {
  opened_ = true;
  update_stall();
  history_.add(row());
}

void Record::close_generation(bool cooling) {
  ++generation_;
  stop_.stalled += !cooling;
  update_stall();
  if (history_.wants(generation_)) history_.add(row());
  if (monitor.every_generation) watch.look_in();
}

bool Record::finished() {
  if (reached_target()) watch.end(Reason::kTarget);
  if (generation_ >= stop_.generations) watch.end(Reason::kGenerations);
  if (unspent() == 0) run_out();
  if (stop_.stalled >= stop_.stall) watch.end(Reason::kStall);
  if (generation_ >= improved_in_ && generation_ - improved_in_ >= stop_.restart) give_up();
  return watch.expired();
}

void Record::give_up() {
  // If no offspring was ever new, restarts would never use up a budget of evaluations.
  const bool hopeless = limits_evaluations() && evaluations == first_evaluations_;
  watch.end(hopeless || stop_.restart == kNever ? Reason::kStall : Reason::kRestart);
}

Outcome Record::outcome() const {
  History history = history_;
  if (opened_) history.end_with(row());
  return {.solution = problem_.encode(best_.solution),
          .evaluation = best_.evaluation,
          .generations = generation_,
          .offspring = offspring,
          .evaluations = evaluations,
          .moves = moves,
          .priced_moves = priced_moves(),
          .stalled = stop_.stalled,
          .reason = watch.reason(),
          .history = history.rows(),
          .front = front,
          .points = points,
          .resumed_from_best = resumed_from_best,
          .failure = nullptr};
}

// Every later release must read these fields. pyges/solving/checkpoint_formats.py migrates them.
void Record::serialize(Archive& archive) {
  double seconds = watch.elapsed();
  archive("seconds", seconds)("generations", generation_)("offspring", offspring);
  archive("evaluations", evaluations)("moves", moves)("best", best_, problem_);
  archive("stalled", stop_.stalled)("stalled_at", stop_.record)("history", history_);
  if (!archive.reading()) return;
  watch.resume(seconds);
  opened_ = unreported_ = true;
}

bool Record::report() {
  const bool shows = monitor.wants_solution && std::exchange(unreported_, false);
  const Encoded solution = shows ? problem_.encode(best_.solution) : Encoded();
  return monitor.report({generation_, evaluations, priced_moves()}, best_.evaluation, solution);
}

void Record::update_stall() {
  if (std::exchange(has_gained_, false)) stop_.stalled = 0;
  if (!best_.evaluation.beats(stop_.record)) return;
  stop_.record = best_.evaluation;
  stop_.stalled = 0;
}

History::Row Record::row() const {
  Census census = census_();
  // The population's lowest objective may be that of an infeasible solution.
  if (problem_.traits().calls_user) census.best = best_.evaluation.objective;
  return census.row(generation_);
}

}  // namespace ges
