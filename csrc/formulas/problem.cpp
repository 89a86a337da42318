#include "formulas/problem.hpp"

#include <cmath>

namespace formulas {

[[gnu::noinline]] ges::Evaluation Problem::evaluate(const Words& x) const {
  Verdict verdict;
  if (objective.formula) {
    verdict = objective.formula->judge(x);
  } else {
    thread_local Words copy;
    copy = x;
    verdict.cost =
        objective.sign * objective.opaque(copy.data(), std::ssize(copy), &verdict.violation);
  }
  const auto [cost, violation, borderline] = verdict;
  if (violation > 0) return {violation, std::isnan(cost) ? ges::kInfinity : cost, false};
  if (borderline || std::isnan(cost) || std::isnan(violation)) return objective.referee(x);
  return {cost, cost, true};
}

}  // namespace formulas
