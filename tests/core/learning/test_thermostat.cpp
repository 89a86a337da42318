#include <doctest/doctest.h>

#include "ges/learning/thermostat.hpp"
#include "ges/quantiles.hpp"

namespace ges::tests::of_thermostat {

// The share of rises, of up to `scale`, that Metropolis's rule accepts.
double accepted_share(Thermostat& thermostat, double scale) {
  constexpr int kDraws = 20'000;
  Random random(1);
  int accepted = 0;
  for (int i = 0; i < kDraws; ++i) {
    const double rise = scale * random.uniform();
    const bool accepts = rise < thermostat.temperature() * random.pick(kExponentialQuantiles);
    thermostat.drew_worse(rise);
    if (accepts) thermostat.accepted_worse(), ++accepted;
  }
  return 1.0 * accepted / kDraws;
}

TEST_CASE("a thermostat accepts its share of rises, whatever their scale") {
  for (const double scale : {1e-9, 1e9}) {
    Thermostat thermostat(0.2, false);
    thermostat.set_progress(0);
    CHECK(std::abs(accepted_share(thermostat, scale) - 0.2) < 0.01);
    thermostat.set_progress(0.5);
    CHECK(std::abs(accepted_share(thermostat, scale) - 0.04) < 0.01);
    CHECK_FALSE(thermostat.quenching());
    thermostat.set_progress(1);
    CHECK(thermostat.quenching());
    CHECK(thermostat.temperature() == 0);
  }
}

TEST_CASE("a thermostat without heat stays at zero") {
  Thermostat thermostat(0, true);
  thermostat.set_progress(0);
  CHECK_FALSE(thermostat.sampling());
  CHECK(accepted_share(thermostat, 1) == 0);
}

TEST_CASE("the temperature never passes the highest finite rise") {
  Thermostat thermostat(0.5, false);
  thermostat.set_progress(0);
  for (int i = 0; i < 500; ++i) {
    for (const double rise : {1.0, 3.0, kInfinity, std::nan("")}) thermostat.drew_worse(rise);
  }
  CHECK(thermostat.temperature() == 3);
}

TEST_CASE("the floor is a part of the first changes, and fades") {
  Thermostat thermostat(0.2, true);
  thermostat.set_progress(0);
  while (thermostat.sampling()) thermostat.sample(-100);
  CHECK(thermostat.temperature() == doctest::Approx(20));
  thermostat.set_progress(0.8);
  CHECK(thermostat.temperature() == 0);
}

}  // namespace ges::tests::of_thermostat
