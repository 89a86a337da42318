// The one unit that compiles the paper's moves and the evaluator into a solver.
#include "ges/solver.hpp"

#include <utility>

#include "mining/module.hpp"
#include "mining/problem.hpp"

namespace mining {

ges::Solver* make_solver(std::shared_ptr<const Model> model) {
  return new ges::SolverFor<Problem>(std::move(model));
}

}  // namespace mining
