#include "mining/module.hpp"

#include <utility>

#include "mining/annealing/packing.hpp"
#include "mining/dispatch/search.hpp"
#include "mining/encoding.hpp"
#include "mining/linear/simplex.hpp"
#include "mining/model.hpp"

namespace mining {

[[gnu::cold]] std::shared_ptr<const Model> load(Data data) {
  return std::make_shared<Model>(std::move(data));
}

[[gnu::cold]] ges::Encoded pack(const Model& model, const ges::Encoded& plan) {
  const Snapshot pooled = snapshot_of(decode(plan, model.mine), model.pooled);
  return encode(plan_of(pack(model.mine, model.pooled, pooled), model.mine));
}

[[gnu::cold]] ges::Encoded dispatch(const Model& model, const ges::Encoded& plan,
                                    const ges::Encoded& running, std::uint64_t steps,
                                    double seconds, std::uint64_t seed) {
  const Plan near = running.empty() ? Plan() : decode(running, model.mine);
  return encode(easiest_plan(decode(plan, model.mine), running.empty() ? nullptr : &near, steps,
                             seconds, seed));
}

[[gnu::cold]] ges::Checked check_dispatch(const Model& model, const ges::Encoded& plan,
                                          const ges::Encoded& running, int rounds,
                                          std::uint64_t seed) {
  const Plan near = running.empty() ? Plan() : decode(running, model.mine);
  return check_dispatch_moves(decode(plan, model.mine), running.empty() ? nullptr : &near, rounds,
                              seed);
}

LinearSolution solve_linear(const LinearProgramme& programme) {
  const int rows = std::ssize(programme.lows), columns = std::ssize(programme.costs);
  Simplex simplex;
  simplex.reset(rows, columns);
  for (int i = 0; i < rows; ++i) {
    simplex.set_row(i, programme.lows[i], programme.highs[i]);
    for (int j = 0; j < columns; ++j) simplex.coefficient(i, j) = programme.matrix[i * columns + j];
  }
  for (int j = 0; j < columns; ++j) simplex.set_column(j, programme.costs[j], programme.uppers[j]);
  const bool optimal = simplex.solve();
  LinearSolution solution{std::vector<double>(columns), simplex.duals(), optimal};
  for (int j = 0; j < columns; ++j) solution.values[j] = simplex.value(j);
  return solution;
}

}  // namespace mining
