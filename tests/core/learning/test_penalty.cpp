#include <doctest/doctest.h>

#include "ges/learning/penalty.hpp"

namespace ges::tests::of_penalty {

AdaptivePenalty sampled(const Change& change) {
  AdaptivePenalty penalty;
  for (int i = 0; i < 20; ++i) penalty.sample(change);
  return penalty;
}

TEST_CASE("the first weight makes a typical violation worth a typical change of the objective") {
  CHECK(sampled({-6, 2}).weight() == 3);
  CHECK(sampled({0, 2}).weight() == 1);
  CHECK(sampled({6, 0}).weight() == kInfinity);
  CHECK(sampled({6, kInfinity}).weight() == kInfinity);
}

TEST_CASE("the weight rises while infeasible and falls while feasible") {
  AdaptivePenalty penalty = sampled({6, 2});
  penalty.adapt(false, 0.1);
  CHECK(penalty.weight() == doctest::Approx(3.3));
  penalty.adapt(true, 0.1);
  CHECK(penalty.weight() < 3.2);
}

TEST_CASE("the weight holds if three tenths of the time are feasible") {
  AdaptivePenalty penalty = sampled({6, 2});
  for (int i = 0; i < 1000; ++i) penalty.adapt(i % 10 < 3, 0.001);
  CHECK(penalty.weight() == doctest::Approx(3).epsilon(0.001));
}

TEST_CASE("the weight neither overflows nor vanishes") {
  for (const bool feasible : {false, true}) {
    AdaptivePenalty penalty = sampled({6, 2});
    for (int i = 0; i < 5000; ++i) penalty.adapt(feasible, 0.5);
    CHECK(std::isnormal(penalty.weight()));
  }
}

}  // namespace ges::tests::of_penalty
