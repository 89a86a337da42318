#include "formulas/problem.hpp"

#include <cmath>

namespace formulas {

Verdict Objective::judge(const Words& x) const {
  if (formula) return formula->judge(x);
  thread_local Words copy;
  Verdict verdict;
  verdict.cost = sign * opaque(copy = x, verdict.violation);
  return verdict;
}

[[gnu::noinline]] ges::Evaluation Problem::evaluate(const Words& x) const {
  const auto [cost, violation, borderline] = objective.judge(x);
  if (violation > 0) return {violation, std::isnan(cost) ? ges::kInfinity : cost, false};
  if (borderline || std::isnan(cost) || std::isnan(violation)) return objective.referee(x);
  return {cost, cost, true};
}

}  // namespace formulas
