// All that the binding sees. Each function takes over its data, and the caller owns the solver.
#pragma once

#include "ges/solver.hpp"
#include "scheduling/data.hpp"

namespace scheduling {

// For the makespan of machines that never wait.
template <class Setup>
ges::Solver* make_solver(Data<Setup>& data);

ges::Solver* make_dated_solver(Data<double>& data, Dates& dates);

}  // namespace scheduling
