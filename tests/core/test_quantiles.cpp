#include <doctest/doctest.h>

#include "ges/quantiles.hpp"

namespace ges::tests::of_quantiles {

TEST_CASE("each normal quantile is the middle of its slice") {
  double worst = 0;
  for (int i = 0; i < 1024; ++i) {
    const double below = std::erfc(-normal_quantile(i) / std::sqrt(2)) / 2;
    worst = std::max(worst, std::abs(below - (i + 0.5) / 1024));
  }
  CHECK(worst < 1e-5);
  CHECK(normal_quantile(1024 + 7) == normal_quantile(7));
}

TEST_CASE("the exponential quantiles are positive, with a mean of one") {
  double sum = 0;
  for (const float quantile : kExponentialQuantiles) sum += quantile;
  CHECK(std::abs(sum / kExponentialQuantiles.size() - 1) < 1e-3);
  CHECK(std::ranges::min(kExponentialQuantiles) > 0);
}

TEST_CASE("a binomial table gives each count its chance") {
  const Binomial binomial(3, 0.25);
  std::array<int, Binomial::kMostTrials + 1> slices{};
  for (int bits = 0; bits < 1 << 15; ++bits) ++slices[binomial.quantile(bits)];
  CHECK(slices == decltype(slices){27 * 512, 27 * 512, 9 * 512, 512});
}

TEST_CASE("a binomial table is exact for trials that are certain") {
  for (const std::uint64_t bits : {0ull, ~0ull}) {
    CHECK(Binomial(16, 1).quantile(bits) == 16);
    CHECK(Binomial(16, 0).quantile(bits) == 0);
    CHECK(Binomial(0, 0.5).quantile(bits) == 0);
  }
}

}  // namespace ges::tests::of_quantiles
