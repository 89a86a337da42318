#include "ges/solver.hpp"

#include "spaces/problem.hpp"

namespace spaces {

[[gnu::cold]] ges::AnyProblem* make_solver(const Data& data) {
  return new ges::SolverFor<Problem>(data);
}

}  // namespace spaces
