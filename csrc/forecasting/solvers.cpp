#include "forecasting/solvers.hpp"

#include <utility>

#include "forecasting/fuzzy/problem.hpp"
#include "forecasting/plain/problem.hpp"

namespace forecasting {

ges::Solver* make_plain_solver(PlainData& data) {
  return new ges::SolverFor<PlainProblem>(std::move(data));
}

ges::Solver* make_fuzzy_solver(FuzzyData& data) {
  return new ges::SolverFor<FuzzyProblem>(std::move(data));
}

}  // namespace forecasting
