// A stock space with a user's objective, as the engine sees it.
#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "spaces/constraints.hpp"
#include "spaces/function.hpp"
#include "spaces/objectives.hpp"
#include "spaces/solver.hpp"
#include "spaces/space.hpp"

namespace spaces {

class Problem : public Space {
 public:
  static constexpr bool kCallsUser = true;

  [[gnu::cold]] explicit Problem(const Data& data)
      : Space(data.layouts),
        solutions(data.solutions),
        noisy(data.noisy),
        needs_gil(data.needs_gil),
        cost_(data.cost),
        constraints_(data.witness, data.noisy),
        objectives_(data.objectives),
        sign_(data.sign),
        batch_(data.batch) {
    if (data.violation != Py_None) violation_.emplace(data.violation);
  }

  [[gnu::noinline]] ges::Evaluation evaluate(const Words& x) const {
    if (cost_.paired) {
      const ges::Object pair = cost_.pair(cost_.answer(x));
      const double cost = cost_.number(pair[0]);
      return to_evaluation(x, cost, constraints_.total(pair[1], x));
    }
    const double cost = cost_(x);
    if (!violation_) return to_evaluation(x, cost, 0);
    if (violation_->is_compiled()) return to_evaluation(x, cost, (*violation_)(x));
    return to_evaluation(x, cost, constraints_.total(violation_->answer(x), x));
  }

  bool batched() const { return batch_; }

  std::vector<ges::Evaluation> evaluate_all(std::span<const Words* const> rows) const {
    const ges::Object answer = cost_.paired ? cost_.pair(cost_.answer(rows)) : cost_.answer(rows);
    const auto costs = cost_.numbers(cost_.paired ? answer[0] : answer, rows.size());
    std::vector<double> violations(rows.size());
    if (cost_.paired || violation_)
      violations = constraints_.totals(cost_.paired ? answer[1] : violation_->answer(rows), rows);
    std::vector<ges::Evaluation> results(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      results[i] = to_evaluation(*rows[i], costs[i], violations[i]);
    }
    return results;
  }

  std::unique_ptr<ges::Objectives> objectives() const {
    if (objectives_ == 1) return nullptr;
    return std::make_unique<CalledObjectives>(cost_, objectives_);
  }

  const std::tuple<> local_searches{};
  const double solutions;
  const bool noisy, needs_gil;

 private:
  // A cost may be undefined where a constraint is broken.
  ges::Evaluation to_evaluation(const Words& x, double cost, double violation) const {
    if (violation > 0) return {violation, std::isnan(cost) ? ges::kInfinity : sign_ * cost, false};
    cost_.refuse_nan("violation", violation, x);
    cost_.refuse_nan("cost", cost, x);
    return {sign_ * cost, sign_ * cost, true};
  }

  const Function cost_;
  std::optional<Function> violation_;
  const Constraints constraints_;
  const int objectives_;
  const double sign_;
  const bool batch_;
};

static_assert(ges::CallsUser<Problem> && ges::CallsPython<Problem> && ges::Counted<Problem>);
static_assert(ges::BatchEvaluator<Problem> && ges::NoisyEvaluator<Problem>);
static_assert(ges::Recombining<Problem> && ges::Comparing<Problem> && ges::Mutating<Problem>);
static_assert(ges::MultiObjective<Problem> && ges::ListedNeighborhood<Neighborhood, Words>);

}  // namespace spaces
