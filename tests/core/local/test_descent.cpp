#include <doctest/doctest.h>

#include "counter.hpp"
#include "ges/local/descent.hpp"

namespace ges::tests::of_descent {

TEST_CASE_FIXTURE(Surroundings, "a descent takes the first or the best gain that it can apply") {
  const Script script{{{1}, {-99}, {-2}, {-5}, {-3}}};
  int first = 10, best = 10;
  CHECK(descend<Improvement::kFirst>(first, script, context));
  CHECK(first == 8);
  CHECK(context.moves == 3);
  CHECK(descend<Improvement::kBest>(best, script, context));
  CHECK(best == 5);
}

TEST_CASE_FIXTURE(Surroundings, "a descent does not follow a gain as small as rounding") {
  int number = 10;
  CHECK_FALSE(descend<Improvement::kFirst>(number, Script{{{1, -1e-9}, {1, 0.0}}}, context));
  CHECK(number == 10);
}

TEST_CASE_FIXTURE(Surroundings, "a descent takes no NaN for a gain") {
  int number = 10;
  CHECK_FALSE(descend<Improvement::kFirst>(number, Script{{{1, std::nan("")}}}, context));
}

}  // namespace ges::tests::of_descent
