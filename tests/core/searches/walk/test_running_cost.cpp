#include <doctest/doctest.h>

#include "ges/running_cost.hpp"

namespace ges::tests::of_running_cost {

Evaluation feasible(double cost) { return {cost, cost, true}; }

TEST_CASE("deltas make the parent's evaluation an estimate") {
  RunningCost cost{/*constrained=*/false};
  Evaluation parent{10, 8, true};
  CHECK_FALSE(cost.is_estimate());
  cost.add(-3, parent);
  CHECK(cost.is_estimate());
  CHECK(parent.cost == 7);
  CHECK(parent.objective == 5);
  cost.restart();
  CHECK_FALSE(cost.is_estimate());
}

TEST_CASE("the moves between two full evaluations double, up to a limit") {
  RunningCost cost{/*constrained=*/false};
  Evaluation parent = feasible(0);
  for (int round = 0; round < 13; ++round) {
    int moves = 0;
    for (; !cost.is_due(); ++moves) cost.add(1, parent);
    CHECK(moves == std::min(1 << round, 1024));
    cost.compare(parent, parent);
    cost.restart();
  }
}

TEST_CASE("a wrong sum, or an infeasible or infinite evaluation, ends the trust for good") {
  for (const Evaluation full :
       {feasible(10.001), {10, 10, false}, feasible(kInfinity), feasible(std::nan(""))}) {
    RunningCost cost{/*constrained=*/false};
    cost.compare(feasible(10), full);
    cost.restart();
    cost.compare(feasible(10), feasible(10));
    CHECK_FALSE(cost.trusted());
  }
}

TEST_CASE("rounding is measured against the largest cost on the way") {
  RunningCost cost{/*constrained=*/false};
  Evaluation parent = feasible(0.1);
  cost.add(1e12, parent);
  cost.add(-1e12, parent);
  REQUIRE(parent.cost != 0.1);
  cost.compare(parent, feasible(0.1));
  CHECK(cost.trusted());
}

}  // namespace ges::tests::of_running_cost
