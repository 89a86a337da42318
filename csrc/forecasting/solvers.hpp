// All that the binding sees. Each function takes over its data, and the caller owns the solver.
#pragma once

#include "forecasting/data.hpp"
#include "ges/solver.hpp"

namespace forecasting {

ges::Solver* make_plain_solver(PlainData& data);
ges::Solver* make_fuzzy_solver(FuzzyData& data);

}  // namespace forecasting
