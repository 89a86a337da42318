#include "ges/searches/walk/budgeted_walker.hpp"

#include <algorithm>
#include <bit>

namespace ges {
namespace {

// Reading the clock and setting the temperature take as long as several quick moves.
constexpr std::uint64_t kOffspringBetweenUpdates = 32;
// A stuck walker tries only so often while offspring are awaited, since their news may free it.
constexpr std::uint64_t kMostTries = 1000;
// A target may be easy to reach. So many short cycles of cooling try for it first, each twice as
// long as the last, in a share of the budget that the long cooling after them hardly misses.
constexpr int kTrialCycles = 6;
constexpr double kTrialShare = 0.125;

}  // namespace

BudgetedWalker::BudgetedWalker(const AnyProblem& problem, const Settings& settings,
                               const WalkParameters& parameters, Record& record)
    : problem_(problem),
      lambda_(settings.lambda),
      between_updates_(std::min(lambda_, kOffspringBetweenUpdates)),
      most_bred_(std::min(record.stop().generations, kNever / lambda_) * lambda_),
      warm_(settings.warm && parameters.heat > 0),
      record_(record),
      walker_(problem, settings, parameters) {}

// One parent is no measure of how far the search has come, so the best so far is shown.
Census BudgetedWalker::census() const {
  Census census;
  census.add(record_.shown(walker_.parent().evaluation), walker_.genome());
  census.best = record_.shown(record_.best().evaluation);
  return census;
}

void BudgetedWalker::start(const std::vector<Evaluated>& first) {
  for (const Evaluated& one : first) {
    Offspring child;
    static_cast<Evaluated&>(child) = one;
    walker_.admit(child);
    walker_.select(child);
  }
  bred_ = record_.offspring;
  if (warm_ && bred_ == 0)
    warm_start_.emplace(walker_.parent().evaluation,
                        problem_.encode(walker_.parent().solution).size());
  if (bred_ > 0) follow_schedule();
  if (!record_.opened()) record_.open();
}

bool BudgetedWalker::ask(Offspring& child) {
  const bool found = breed_until_new(child);
  awaited_ += found;
  record_parent();
  return found;
}

bool BudgetedWalker::breed_until_new(Offspring& child) {
  for (std::uint64_t tries = 1; has_room(); ++tries) {
    const bool exhausted = walker_.exhausted();
    if (exhausted || (walker_.stuck() && (awaited_ == 0 || tries > kMostTries))) {
      if (awaited_ == 0) record_.watch.end(exhausted ? Reason::kExhausted : Reason::kStall);
      break;
    }
    if (bred_ % between_updates_ == 0) {
      if (record_.watch.expired()) break;
      follow_schedule();
    }
    if (walker_.in_burst() && awaited_ == 0) skip_failures();
    ++bred_;
    const bool unrecorded = parent_is_unrecorded();
    const Effect effect = walker_.breed(child, /*in_place=*/awaited_ == 0, unrecorded);
    record_.moves += child.variation.trace.moves;
    if (effect == Effect::kOffspring) return true;
    record_.evaluations += effect != Effect::kNone;
    if (warm_start_ && effect != Effect::kNone)
      warm_start_->see(walker_.parent().evaluation, record_.evaluations);
    if (effect == Effect::kApplied) follow_move_in_place(child, unrecorded);
    count_offspring();
  }
  return false;
}

// It leaves room for one more offspring before the next update, generation or end of the budget.
void BudgetedWalker::skip_failures() {
  const std::uint64_t room =
      std::min({between_updates_ - bred_ % between_updates_,
                (record_.generation() + 1) * lambda_ - record_.offspring, record_.unspent()});
  const Failures failures = walker_.skip_failures(static_cast<int>(room - 1));
  bred_ += failures.drawn;
  record_.offspring += failures.drawn;
  record_.moves += failures.drawn;
  record_.evaluations += failures.rejected;
}

bool BudgetedWalker::admit(Offspring& child) {
  if (!has_room() || !walker_.admit(child)) return false;
  ++awaited_;
  return true;
}

void BudgetedWalker::tell(Offspring& child) {
  --awaited_;
  ++record_.evaluations;
  const bool outside = child.origin == Offspring::Origin::kOutside;
  const Evaluation& best = record_.best().evaluation;
  // The luckiest sample of a noisy function is seldom its best solution. A parent that has been
  // sampled again and still stands is a better guess.
  if (!problem_.traits().noisy || outside || child.evaluation.feasible > best.feasible)
    record_.offer(child);
  if (warm_start_) warm_start_->see(child.evaluation, record_.evaluations);
  walker_.select(child);
  if (walker_.resampling().confirmed() && walker_.parent().evaluation.feasible >= best.feasible)
    record_.replace_best(walker_.parent());
  if (!record_.opened()) record_.open();
  if (!outside) count_offspring();
}

void BudgetedWalker::serialize(Archive& archive) {
  archive("bred", bred_)("awaited", awaited_)("warm_start", warm_start_);
  walker_.serialize(archive);
}

bool BudgetedWalker::has_room() const {
  return record_.watch.reason() == Reason::kNone && !record_.reached_target() &&
         awaited_ < record_.unspent() && (bred_ < most_bred_ || !record_.opened());
}

// Sets the temperature. The walk goes back to its best solution when the quench begins, so as to
// polish that, and when it is trapped among infeasible solutions.
void BudgetedWalker::follow_schedule() {
  const double generations = 1.0 * bred_ / lambda_;
  const double used = record_.has_budget() ? record_.share_used(generations) : 0;
  const double share = warm_start_ ? warm_start_->update(used) : used;
  const bool quenched = walker_.quenching();
  // The polish of a start is like the very end of a cooling.
  walker_.set_progress(warm_start_ && warm_start_->polishing() ? 1 : progress(generations, share),
                       (record_.evaluations + 1) / (used > 0 ? used : 1));
  const bool polishes =
      walker_.quenching() && !quenched && record_.has_budget() && !record_.has_target();
  if (!polishes && !walker_.trapped()) return;
  record_parent();
  if (record_.best().evaluation.feasible) walker_.restart_from(record_.best());
}

// How far the present cycle of cooling has come. With no budget to spread it over, each cycle is
// twice as long as the last.
double BudgetedWalker::progress(double generations, double used) const {
  const auto doubling = [](double time) {
    return (time + 1) / std::bit_floor(static_cast<std::uint64_t>(time + 1)) - 1;
  };
  if (!record_.has_budget()) return doubling(generations);
  if (!record_.has_target()) return used;
  if (used >= kTrialShare) return (used - kTrialShare) / (1 - kTrialShare);
  return doubling(used / kTrialShare * ((1 << kTrialCycles) - 1));
}

// Whether the generation that now ends is no sign of a stall. On a budget those count that are in
// the quench, or that end as good as the best. With no budget all do, but the last of a stall must
// also be the last of a cycle.
bool BudgetedWalker::cooling() const {
  if (walker_.cold()) return false;
  if (!record_.has_budget())
    return record_.about_to_stall() && !std::has_single_bit(record_.generation() + 2);
  return !walker_.quenching() && record_.best().evaluation.beats(walker_.parent().evaluation);
}

void BudgetedWalker::count_offspring() {
  if (++record_.offspring < (record_.generation() + 1) * lambda_) return;
  record_parent();
  record_.close_generation(cooling());
  record_.finished();
}

// Moves in place may bring one new best after another. Each would cost a copy and a full
// evaluation, so only the last is recorded: before the walk leaves it, or anyone asks.
bool BudgetedWalker::parent_is_unrecorded() const {
  return walker_.running_cost().is_estimate() &&
         walker_.parent().evaluation.cost < record_.best().evaluation.cost;
}

void BudgetedWalker::follow_move_in_place(Offspring& child, bool parent_was_unrecorded) {
  if (parent_was_unrecorded && child.variation.trace.delta >= 0)
    evaluate_in_full(child.solution, child.before, /*is_parent=*/false);
  const Evaluated& parent = walker_.parent();
  const RunningCost& cost = walker_.running_cost();
  if (cost.is_due() || (cost.is_estimate() && record_.meets_target(parent.evaluation)))
    evaluate_in_full(parent.solution, parent.evaluation, /*is_parent=*/true);
}

void BudgetedWalker::record_parent() {
  const Evaluated& parent = walker_.parent();
  if (parent_is_unrecorded())
    evaluate_in_full(parent.solution, parent.evaluation, /*is_parent=*/true);
}

// The solution has been counted already, when its delta was taken. If the deltas have misled the
// walk, it goes back to its best solution, and from then on evaluates whatever it accepts.
void BudgetedWalker::evaluate_in_full(const Solution& solution, Evaluation estimate,
                                      bool is_parent) {
  const Evaluation full = problem_.evaluate(solution);
  if (full.beats(record_.best().evaluation)) record_.replace_best({solution, full});
  if (!walker_.correct(estimate, full, is_parent)) walker_.restart_from(record_.best());
}

}  // namespace ges
