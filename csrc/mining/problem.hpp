// Open-pit mining as the engine sees it.
#pragma once

#include <array>
#include <memory>
#include <tuple>
#include <utility>

#include "ges/hooks.hpp"
#include "ges/vnd.hpp"
#include "mining/annealing/search.hpp"
#include "mining/encoding.hpp"
#include "mining/evaluator.hpp"
#include "mining/moves/load.hpp"
#include "mining/moves/pit_operation.hpp"
#include "mining/moves/swap_shovels.hpp"
#include "mining/moves/transfer.hpp"
#include "mining/moves/trips.hpp"
#include "mining/trade_off.hpp"

namespace mining {

struct Problem {
  using State = Plan;
  using Vnd = ges::Vnd<Load, NumberOfTrips, RelocateTripOfTruck, RelocateTripOfPit>;

  explicit Problem(std::shared_ptr<const Model> shared)
      : model(std::move(shared)),
        local_searches(Vnd{}, Annealing(*model, Annealing::kWithProgrammes),
                       Annealing(*model, Annealing::kWithoutProgrammes)) {}

  ges::Evaluation evaluate(const Plan& plan, double limit = ges::kInfinity) const {
    return mining::evaluate(plan, limit);
  }

  // The paper draws from all of its matrix N, by pit and truck. Our neighbourhoods draw only pits
  // that have a shovel, and trucks that fit it. These are the shares of the paper's draws that ours
  // stand for, in the order of `neighborhoods`.
  std::array<double, 8> hit_rates() const {
    const Mine& mine = model->mine;
    const double pit = 1.0 * mine.shovel_count / mine.place_count;
    const double truck = 1.0 * mine.cells.size() / (mine.shovel_count * mine.truck_count);
    const double cell = pit * truck;
    return {cell, 1, cell * cell, cell * truck, pit, cell, cell * cell, pit * pit};
  }

  std::unique_ptr<ges::Objectives> objectives() const { return std::make_unique<TradeOff>(); }

  ges::Encoded encode(const Plan& plan) const { return mining::encode(plan); }
  Plan decode(const ges::Encoded& data) const { return mining::decode(data, model->mine); }

  const std::shared_ptr<const Model> model;
  const std::tuple<NumberOfTrips, Load, RelocateTripOfTruck, RelocateTripOfPit, PitOperation,
                   TruckOperation, SwapTrips, SwapShovels>
      neighborhoods{};
  const std::tuple<Vnd, Annealing, Annealing> local_searches;
};

static_assert(ges::Problem<Problem> && ges::LimitedEvaluator<Problem> && ges::Thinning<Problem>);
static_assert(ges::MultiObjective<Problem>);

template <class... Moves>
inline constexpr bool kCostedAndReversible =
    ((ges::CostedMove<Moves, Plan> && ges::ReversibleMove<Moves, Plan>) && ...);
static_assert(kCostedAndReversible<AddTrips, MoveShovel, Transfer, ClosePit, TradePits>);

template <class... Neighborhoods>
inline constexpr bool kListed = (ges::ListedNeighborhood<Neighborhoods, Plan> && ...);
static_assert(kListed<Load, NumberOfTrips, RelocateTripOfTruck, RelocateTripOfPit>);

}  // namespace mining
