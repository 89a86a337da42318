// All that the binding calls. It declares only, so that the binding compiles quickly and seldom.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "ges/hooks.hpp"
#include "mining/data.hpp"

namespace ges {
class AnyProblem;
}

namespace mining {

struct Model;

std::shared_ptr<const Model> load(Data data);

ges::AnyProblem* make_solver(std::shared_ptr<const Model> model);

// The plan with the trips of like trucks shared out anew, on as few trucks as a short search finds.
ges::Encoded pack(const Model& model, const ges::Encoded& plan);

// An equally good plan that is easier to run. `running` has the trips to stay near, or is empty.
ges::Encoded dispatch(const Model& model, const ges::Encoded& plan, const ges::Encoded& running,
                      std::uint64_t steps, double seconds, std::uint64_t seed);

// Tests the moves of `dispatch`.
ges::Checked check_dispatch(const Model& model, const ges::Encoded& plan,
                            const ges::Encoded& running, int rounds, std::uint64_t seed);

// A programme of the form that `Simplex` takes.
struct LinearProgramme {
  std::vector<double> matrix;         // by row and column
  std::vector<double> costs, uppers;  // by column
  std::vector<double> lows, highs;    // by row
};

// Where the simplex method ended, which is not optimal if the programme is infeasible.
struct LinearSolution {
  std::vector<double> values, duals;
  bool optimal;
};

LinearSolution solve_linear(const LinearProgramme& programme);

}  // namespace mining
