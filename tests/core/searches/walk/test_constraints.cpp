#include <doctest/doctest.h>

#include "ges/learning/constraints.hpp"

namespace ges::tests::of_constraints {

constexpr Evaluation kFeasible{10, 10, true}, kInfeasible{7, 4, false};

TEST_CASE("a user's violation is the cost, and any other is what the cost adds to the objective") {
  const ConstraintHandling users(/*calls_user=*/true, false, false), others(false, false, false);
  CHECK(users.violation(kInfeasible) == 7);
  CHECK(others.violation(kInfeasible) == 3);
  CHECK(others.violation(kFeasible) == 0);
  CHECK(others.violation({4, 4, false}) > 0);
}

TEST_CASE("a fixed weight keeps to the problem's own costs, unless feasibility comes first") {
  const ConstraintHandling plain(false, false, false),
      strict(false, false, /*feasible_first=*/true);
  CHECK(plain.weigh(plain.between(kFeasible, kInfeasible)) == -3);
  CHECK(strict.weigh(strict.between(kFeasible, kInfeasible)) == kInfinity);
  CHECK(strict.weigh(strict.between(kInfeasible, kFeasible)) == -kInfinity);
  CHECK(strict.weigh({5, 0}) == 5);
}

TEST_CASE("a step between two infinite evaluations is no change") {
  const ConstraintHandling handling(true, false, false);
  CHECK(handling.weigh(handling.between({}, {})) == 0);
}

TEST_CASE("a walk that was trapped refuses infeasible offspring for four times as long") {
  ConstraintHandling handling(true, /*learns=*/true, false);
  handling.expect(100);
  handling.sample({6, 2});
  int trapped_for = 0, barred_for = 0;
  for (; !handling.trapped() && trapped_for < 9999; ++trapped_for) handling.update(false);
  CHECK(trapped_for == 401);
  CHECK(handling.weight() == 3);
  handling.restart();
  CHECK_FALSE(handling.trapped());
  for (; handling.weight() == kInfinity && barred_for < 9999; ++barred_for) handling.update(true);
  CHECK(barred_for == 4 * trapped_for);
}

}  // namespace ges::tests::of_constraints
