// A shop with dates, calendars or other objectives than the makespan, as the engine sees it.
#pragma once

#include <tuple>
#include <utility>

#include "ges/solver.hpp"
#include "scheduling/dated/crossover.hpp"
#include "scheduling/dated/descent.hpp"
#include "scheduling/dated/neighborhoods.hpp"
#include "scheduling/encoding.hpp"

namespace scheduling::dated {

struct Problem {
  using State = Schedule;

  // Descent brings most offspring back to a parent, and such copies would soon be all there is.
  static constexpr bool kDistinctCosts = true;

  Problem(Data<double> data, Dates dates) : instance(std::move(data), std::move(dates)) {}

  ges::Evaluation evaluate(const State& schedule) const {
    const double first = schedule.value(instance.objectives[0]) + instance.first_offset;
    return {schedule.cost(), first / instance.first_a_unit, true};
  }

  ges::Encoded encode(const State& schedule) const { return flatten(schedule.sequences()); }

  State decode(const ges::Encoded& data) const {
    return State(instance, unflatten(data, instance.shop.machines));
  }

  void recombine(State& child, const State& other, ges::Random& random) const {
    cross(child, other, random);
  }

  const Instance instance;
  const std::tuple<Reorder, Shift, Trade> neighborhoods{};
  const std::tuple<Descent> local_searches{};
};

inline ges::Solver* make_dated_solver(Data<double>& data, Dates& dates) {
  return new ges::SolverFor<Problem>(std::move(data), std::move(dates));
}

}  // namespace scheduling::dated
