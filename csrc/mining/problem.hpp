// Open-pit mining as the engine sees it.
#pragma once

#include <array>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "ges/solver.hpp"
#include "ges/vnd.hpp"
#include "mining/annealing/search.hpp"
#include "mining/dispatch.hpp"
#include "mining/evaluator.hpp"
#include "mining/moves/load.hpp"
#include "mining/moves/pit_operation.hpp"
#include "mining/moves/swap_shovels.hpp"
#include "mining/moves/transfer.hpp"
#include "mining/moves/trips.hpp"

namespace mining {

// Each shovel's place, then the shovel, truck and trips of each cell that has any.
inline ges::Encoded encode(const Plan& plan) {
  ges::Encoded data;
  for (int s = 0; s < plan.mine().shovel_count; ++s) data.push_back(plan.place(s));
  plan.for_each_cell([&](Cell cell, int trips) {
    data.insert(data.end(), {1.0 * cell.shovel, 1.0 * cell.truck, 1.0 * trips});
  });
  return data;
}

inline Plan decode(const ges::Encoded& data, const Mine& mine) {
  const auto cells = data.begin() + mine.shovel_count;
  Plan plan(mine, std::vector<int>(data.begin(), cells));
  for (auto cell = cells; cell != data.end(); cell += 3) {
    plan.add_trips({static_cast<int>(cell[0]), static_cast<int>(cell[1])},
                   static_cast<int>(cell[2]));
  }
  return plan;
}

struct Problem {
  using State = Plan;
  using Vnd = ges::Vnd<Load, NumberOfTrips, RelocateTripOfTruck, RelocateTripOfPit>;

  explicit Problem(std::shared_ptr<const Model> shared)
      : model(std::move(shared)), local_searches(Vnd{}, *model) {}

  ges::Evaluation evaluate(const Plan& plan, double limit = ges::kInfinity) const {
    return mining::evaluate(plan, limit);
  }

  // The paper draws from all of its matrix N, by pit and truck. Our neighbourhoods draw only pits
  // that have a shovel, and trucks that fit it.
  std::array<double, 8> hit_rates() const {
    const Mine& mine = model->mine;
    const double pit = 1.0 * mine.shovel_count / mine.place_count;
    const double truck = 1.0 * mine.cells.size() / (mine.shovel_count * mine.truck_count);
    const double cell = pit * truck;
    return {cell, 1, cell * cell, cell * truck, pit, cell, cell * cell, pit * pit};
  }

  ges::Encoded encode(const Plan& plan) const { return mining::encode(plan); }
  Plan decode(const ges::Encoded& data) const { return mining::decode(data, model->mine); }

  const std::shared_ptr<const Model> model;
  const std::tuple<NumberOfTrips, Load, RelocateTripOfTruck, RelocateTripOfPit, PitOperation,
                   TruckOperation, SwapTrips, SwapShovels>
      neighborhoods{};
  const std::tuple<Vnd, Annealing> local_searches;
};

inline ges::Solver* make_solver(std::shared_ptr<const Model> model) {
  return new ges::SolverFor<Problem>(std::move(model));
}

// The plan with the trips of like trucks shared out anew, on as few trucks as a short search finds.
inline ges::Encoded pack(const Model& model, const ges::Encoded& data) {
  const Snapshot pooled = snapshot_of(decode(data, model.mine), model.pooled);
  return encode(plan_of(Packer(model.mine, model.pooled, pooled).packed(), model.mine));
}

// An equally good plan that is easier to run. `running` has the trips to stay near, or is empty.
inline ges::Encoded dispatch(const Model& model, const ges::Encoded& data,
                             const ges::Encoded& running, std::uint64_t steps, double seconds,
                             std::uint64_t seed) {
  ges::Watch watch(seconds, [] { return false; });
  ges::Random random(seed);
  const Plan near = running.empty() ? Plan() : decode(running, model.mine);
  Dispatcher dispatcher(decode(data, model.mine), running.empty() ? nullptr : &near);
  return encode(dispatcher.run(steps, watch, random));
}

}  // namespace mining
