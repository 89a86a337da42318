// A shop whose objective is the makespan, as the engine sees it.

#include <cstdint>
#include <tuple>
#include <utility>

#include "ges/hooks.hpp"
#include "ges/solver.hpp"
#include "scheduling/encoding.hpp"
#include "scheduling/makespan/annealing.hpp"
#include "scheduling/moves/insertion.hpp"
#include "scheduling/moves/swap.hpp"
#include "scheduling/partitioning/search.hpp"
#include "scheduling/relinking.hpp"
#include "scheduling/riv.hpp"
#include "scheduling/solvers.hpp"

namespace scheduling {
namespace {

template <class Setup>
struct Problem {
  using State = Schedule<Setup>;

  static_assert(ges::CostedMove<Swap, State> && ges::ReversibleMove<Swap, State>);
  static_assert(ges::CostedMove<Insertion, State> && ges::ReversibleMove<Insertion, State>);
  static_assert(ges::ListedNeighborhood<SwapOnSameMachine, State> &&
                ges::ListedNeighborhood<SwapBetweenMachines, State> &&
                ges::ListedNeighborhood<MultipleInsertion, State>);
  static_assert(ges::GuidedSearch<Annealing<Setup>> && ges::CheckedSearch<Annealing<Setup>, State>);
  static_assert(ges::GuidedSearch<AnnealingWithPartitioning<Setup>> &&
                ges::AssemblingSearch<AnnealingWithPartitioning<Setup>, State>);

  explicit Problem(Data<Setup> data) : shop(std::move(data)), annealing(shop) {}

  ges::Evaluation evaluate(const State& schedule) const {
    const double makespan = schedule.makespan() / shop.ticks_a_unit;
    return {makespan, makespan, true};
  }

  ges::Encoded encode(const State& schedule) const {
    return encode_sequences(schedule.sequences());
  }

  State decode(const ges::Encoded& data) const {
    return State(shop, decode_sequences(data, shop.machines));
  }

  void recombine(State& child, const State& guide, ges::Random& random) const {
    relink(child, guide, random);
  }

  const Shop<Setup> shop;
  const std::tuple<SwapOnSameMachine, SwapBetweenMachines, MultipleInsertion> neighborhoods{};
  const Annealing<Setup> annealing;
  const std::tuple<Riv, const Annealing<Setup>&, AnnealingWithPartitioning<Setup>> local_searches{
      {}, annealing, {shop, annealing}};
};

}  // namespace

template <class Setup>
ges::Solver* make_solver(Data<Setup>& data) {
  return new ges::SolverFor<Problem<Setup>>(std::move(data));
}

template ges::Solver* make_solver(Data<std::uint8_t>&);
template ges::Solver* make_solver(Data<std::uint16_t>&);
template ges::Solver* make_solver(Data<double>&);

}  // namespace scheduling
