#include "formulas/position.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace formulas {
namespace {

// Whole evaluations shed the rounding of deltas, and confirm a best solution. Each of the two gets
// at most one part in so many of the work.
constexpr double kWorkForEachEvaluation = 200;
// Relative: far above the rounding of deltas, and below any difference that matters.
constexpr double kRounding = 1e-9;

// A cost may be undefined where a constraint is broken.
double defined(double cost) { return std::isnan(cost) ? kInfinity : cost; }

// Infinity less infinity would be NaN.
double step(double from, double to) { return from == to ? 0 : to - from; }

}  // namespace

[[gnu::cold]] Position::Position(const Problem& problem)
    : penalties(problem.objective.formula ? problem.objective.formula->constraints() : 1),
      problem_(problem),
      formula_(problem.objective.formula.get()),
      x_(solution_.as<Words>()),
      tolerances_(penalties.values.size()) {
  const Objective& objective = problem.objective;
  if (formula_) deltas.emplace(*formula_, penalties);
  use(formula_ ? one_by_one(*formula_)
               : one_by_one(objective.opaque, objective.sign, problem.size));
}

[[gnu::cold]] void Position::use(std::unique_ptr<Batch> batch) {
  batch_ = std::move(batch);
  candidates_.resize(width());
  outputs_.resize(width() * (1 + tolerances_.size()));
}

[[gnu::cold]] void Position::switch_to_lanes() {
  deltas.reset();
  use(in_lanes(formula_->graph, formula_->domains));
}

void Position::move_to(const ges::Solution& solution) {
  incumbent_.leave(x_);
  incumbent_.changed_all();
  x_ = solution.as<Words>();
  load();
  offer();
}

[[gnu::noinline]] void Position::load() {
  work_since_load_ = 0;
  if (formula_) {
    formula_->evaluate(x_, values_);
    if (!formula_->rounding.spares_outputs()) {
      formula_->rounding.bound(values_, /*nearby=*/true, errors_);
      std::copy(errors_.end() - tolerances_.size(), errors_.end(), tolerances_.begin());
    }
    std::copy(values_.end() - 1 - tolerances_.size(), values_.end(), outputs_.begin());
    if (deltas) deltas->load(x_, values_);
  } else {
    batch_->evaluate({&x_, 1}, outputs_.data());
  }
  take_outputs(0);
  largest_cost_ = std::abs(cost_);
}

void Position::take_outputs(int lane) {
  const double* const outputs = outputs_of(lane);
  cost_ = defined(outputs[0]);
  for (std::size_t k = 0; k < tolerances_.size(); ++k)
    penalties.values[k] = outputs[k + 1] - tolerances_[k];
  penalties.recount();
}

int Position::evaluate(int count) {
  batch_->evaluate({candidates_.data(), static_cast<std::size_t>(count)}, outputs_.data());
  return batch_->work + count * Work::kEntry * static_cast<int>(x_.size() + tolerances_.size());
}

// NaN in a constraint, or in a feasible cost, is the user's mistake, and their function says which.
Price Position::price(int lane) const {
  const double* const outputs = outputs_of(lane);
  double weighed = 0;
  for (std::size_t k = 0; k < tolerances_.size(); ++k)
    weighed += penalties.weights()[k] * greater(outputs[k + 1] - tolerances_[k], 0);
  if (std::isnan(weighed) || (weighed == 0 && std::isnan(outputs[0]))) {
    problem_.evaluate(candidates_[lane]);
    return {kInfinity};
  }
  const Price price{step(cost_, defined(outputs[0])),
                    step(penalties.total(), penalties.scale() * weighed)};
  // Where one of the two becomes infinite as the other ceases to be, the constraints decide.
  return std::isnan(price.rise()) ? Price{0, price.penalty} : price;
}

void Position::accept(int part, const Move& move, const Price& price) {
  deltas->commit(move.list(), x_);
  change_solution(formula_->domains.parts[part], move, price);
  if (!move.trade.empty()) deltas->follow(part, move.trade, x_);
  largest_cost_ = std::max(largest_cost_, std::abs(cost_ += price.cost));
  if (has_lost_digits(largest_cost_, cost_)) load();
  offer();
}

void Position::accept(int part, const Move& move, const Price& price, int lane) {
  const spaces::Section& section = problem_.sections[part];
  change_solution({static_cast<int>(section.first), static_cast<int>(section.size)}, move, price);
  deltas ? load() : take_outputs(lane);
  offer();
}

void Position::change_solution(const Extent& part, const Move& move, const Price& price) {
  const bool surely_better =
      bar() < kInfinity && cost_ + price.cost < cost_ && price.penalty == 0 && !wary_;
  if (!surely_better) incumbent_.leave(x_);
  for (const Change& change : move.list()) incumbent_.changed(change.place, change.place + 1);
  if (!move.trade.empty()) incumbent_.changed(part.first + move.trade.a, part.first + move.trade.d);
  if (!move.run.empty()) incumbent_.changed_all();
  move.apply(part, x_);
}

// Whether a sum of decimals that just meets its limit is feasible, only the user's function knows.
// Once it has refused a best solution, it is asked about each.
void Position::offer() {
  if (!(cost_ < bar()) || !penalties.broken().empty()) return;
  if (!wary_ || is_confirmed()) incumbent_.replace(cost_);
}

[[gnu::noinline]] bool Position::is_confirmed() {
  std::uint64_t key = 0;
  for (const Word word : x_) key = hashed(key, word);
  std::uint64_t& refused = refused_[key % refused_.size()];
  if (refused == key) return false;
  return problem_.evaluate(x_).feasible || (refused = key, false);
}

bool Position::affords_evaluation(double work) const {
  return work > kWorkForEachEvaluation * batch_->work;
}

void Position::worked(int work) {
  work_since_best_ += work, work_since_load_ += work;
  if (formula_ && affords_evaluation(work_since_load_)) load();
  if (bar() == kInfinity && penalties.violation() < least_violation_)
    least_violation_ = penalties.violation(), incumbent_.replace(kInfinity);
}

const ges::Solution* Position::take_best(bool urgent, ges::Evaluation& evaluation) {
  const bool trusted = bar() < kInfinity && (!formula_ || formula_->rounding.spares_all());
  if (!trusted && !urgent && !affords_evaluation(work_since_best_)) return nullptr;
  const ges::Solution* best = incumbent_.take(x_);
  if (!best) return nullptr;
  work_since_best_ = 0;
  evaluation = trusted ? ges::Evaluation{bar(), bar(), true} : problem_.evaluate(best->as<Words>());
  if (bar() == kInfinity) return best;
  wary_ |= !evaluation.feasible;
  // A bar that is right but for rounding stays, so that saving a checkpoint changes no search.
  const bool holds = std::abs(evaluation.cost - bar()) <= kRounding * std::abs(bar());
  if (evaluation.feasible) confirmed_ = holds ? bar() : evaluation.cost;
  incumbent_.bar = confirmed_;
  return best;
}

// The best solution has been taken before. Exact deltas follow from the solution.
[[gnu::cold]] void Position::serialize(ges::Archive& archive) {
  bool has_deltas = deltas.has_value();
  ges::Encoded solution = problem_.encode(x_);
  archive("has_deltas", has_deltas)("solution", std::span(solution));
  if (archive.reading()) {
    if (deltas && !has_deltas) switch_to_lanes();
    archive.require(has_deltas == deltas.has_value());
    x_ = problem_.decode(solution);
    incumbent_ = {};
    load();
  }
  archive("cost", cost_)("penalties", penalties)("tolerances", std::span(tolerances_));
  archive("largest_cost", largest_cost_)("bar", incumbent_.bar)("confirmed", confirmed_);
  archive("least_violation", least_violation_)("wary", wary_)("refused", refused_);
  archive("work_since_load", work_since_load_)("work_since_best", work_since_best_);
  if (deltas && !formula_->rounding.spares_all()) archive("deltas", *deltas);
}

}  // namespace formulas
