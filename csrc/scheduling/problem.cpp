// Machine scheduling as the engine sees it.
#pragma once

#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "ges/solver.hpp"
#include "scheduling/encoding.hpp"
#include "scheduling/partitioning/search.hpp"
#include "scheduling/riv.hpp"

namespace scheduling {

template <class Setup>
struct Problem {
  using State = Schedule<Setup>;

  explicit Problem(Data<Setup> data) : shop(std::move(data)), annealing(shop) {}

  ges::Evaluation evaluate(const State& schedule) const {
    const double makespan = schedule.makespan() / shop.ticks_a_unit;
    return {makespan, makespan, true};
  }

  ges::Encoded encode(const State& schedule) const {
    std::vector<std::span<const typename State::Job>> sequences;
    for (int i = 0; i < shop.machines; ++i) sequences.push_back(schedule.sequence(i));
    return flatten(sequences);
  }

  State decode(const ges::Encoded& data) const {
    return State(shop, unflatten(data, shop.machines));
  }

  const Shop<Setup> shop;
  const std::tuple<SwapOnSameMachine, SwapBetweenMachines, MultipleInsertion> neighborhoods{};
  const Annealing<Setup> annealing;
  const std::tuple<Riv, const Annealing<Setup>&, AnnealingWithPartitioning<Setup>> local_searches{
      {}, annealing, {shop, annealing}};
};

template <class Setup>
ges::Solver* make_solver(Data<Setup>& data) {
  return new ges::SolverFor<Problem<Setup>>(std::move(data));
}

}  // namespace scheduling
