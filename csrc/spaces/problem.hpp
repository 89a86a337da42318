// A stock space with a user's objective, as the engine sees it.
#pragma once

#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "spaces/function.hpp"
#include "spaces/spaces.hpp"

namespace spaces {

struct Data {
  Bounds bounds;
  PyObject* cost;
  PyObject* violation;  // or None
  double sign;          // −1 to maximise
  bool batch, needs_gil;
};

template <class Space>
class Problem : public Space {
 public:
  using State = typename Space::State;
  static constexpr bool kCallsUser = true;

  explicit Problem(const Data& data)
      : Space(data.bounds), cost_(data.cost), sign_(data.sign), batch_(data.batch) {
    if (data.violation != Py_None) violation_.emplace(data.violation);
  }

  ges::Evaluation evaluate(const State& state) const {
    const auto& x = Space::values(state);
    const double cost = cost_(x);
    return judged(cost, violation_ ? (*violation_)(x) : 0);
  }

  bool batched() const { return batch_; }

  std::vector<ges::Evaluation> evaluate_all(std::span<const State* const> states) const {
    std::vector<const std::vector<Value>*> rows;
    for (const State* state : states) rows.push_back(&Space::values(*state));
    const auto costs = cost_(rows);
    const auto violations = violation_ ? (*violation_)(rows) : std::vector<double>(rows.size());
    std::vector<ges::Evaluation> results;
    for (std::size_t i = 0; i < rows.size(); ++i)
      results.push_back(judged(costs[i], violations[i]));
    return results;
  }

  bool same(const State& a, const State& b) const { return Space::values(a) == Space::values(b); }

  ges::Encoded encode(const State& state) const {
    return {Space::values(state).begin(), Space::values(state).end()};
  }

  const std::tuple<> local_searches{};

 private:
  using Value = typename Space::Value;

  ges::Evaluation judged(double cost, double violation) const {
    return {violation > 0 ? violation : sign_ * cost, sign_ * cost, !(violation > 0)};
  }

  const Function<Value> cost_;
  std::optional<Function<Value>> violation_;
  const double sign_;
  const bool batch_;
};

template <class Space>
ges::Solver* make_solver(const Data& data) {
  if (data.needs_gil) return new ges::SolverWithGil<Problem<Space>>(data);
  return new ges::SolverFor<Problem<Space>>(data);
}

}  // namespace spaces
