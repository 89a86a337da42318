#include <doctest/doctest.h>

#include "ges/searches/walk/noise.hpp"

namespace ges::tests::of_noise {

TEST_CASE("a quarter of the evaluations go to a noisy parent, and none to an exact one") {
  Random random(1);
  int noisy = 0, exact = 0;
  for (int i = 0; i < 4000; ++i)
    noisy += Resampling(true).is_due(random), exact += Resampling(false).is_due(random);
  CHECK(std::abs(noisy - 1000) < 110);
  CHECK(exact == 0);
}

TEST_CASE("a resampled parent has the mean of its own samples") {
  Resampling resampling(true);
  resampling.restart();
  CHECK_FALSE(resampling.confirmed());
  Evaluation mean{1, 10, true};
  resampling.add({2, 20, true}, mean);
  CHECK(resampling.confirmed());
  resampling.add({6, 60, true}, mean);
  CHECK(mean.cost == doctest::Approx(3));
  CHECK(mean.objective == doctest::Approx(30));
  resampling.restart();
  CHECK_FALSE(resampling.confirmed());
}

}  // namespace ges::tests::of_noise
