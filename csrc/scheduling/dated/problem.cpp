// A shop with dates, calendars or other objectives than the makespan, as the engine sees it.

#include <tuple>
#include <utility>

#include "ges/hooks.hpp"
#include "ges/solver.hpp"
#include "scheduling/dated/crossover.hpp"
#include "scheduling/dated/descent.hpp"
#include "scheduling/dated/neighborhoods.hpp"
#include "scheduling/encoding.hpp"
#include "scheduling/solvers.hpp"

namespace scheduling::dated {
namespace {

struct Problem {
  using State = Schedule;

  // Descent brings most offspring back to a parent, and such copies would soon be all there is.
  static constexpr bool kDistinctCosts = true;

  Problem(Data<double> data, Dates dates) : instance(std::move(data), std::move(dates)) {}

  ges::Evaluation evaluate(const State& schedule) const {
    const double first = schedule.value(instance.objectives[0]) + instance.first_offset;
    return {schedule.cost(), first / instance.first_a_unit, true};
  }

  ges::Encoded encode(const State& schedule) const {
    return encode_sequences(schedule.sequences());
  }

  State decode(const ges::Encoded& data) const {
    return State(instance, decode_sequences(data, instance.shop.machines));
  }

  void recombine(State& child, const State& other, ges::Random& random) const {
    cross(child, other, random);
  }

  const Instance instance;
  const std::tuple<Reorder, Shift, Trade> neighborhoods{};
  const std::tuple<Descent> local_searches{};
};

static_assert(ges::Recombining<Problem> && ges::DistinctCosts<Problem>);
static_assert(ges::CheckedSearch<Descent, Schedule>);

}  // namespace
}  // namespace scheduling::dated

ges::Solver* scheduling::make_dated_solver(Data<double>& data, Dates& dates) {
  return new ges::SolverFor<dated::Problem>(std::move(data), std::move(dates));
}
