#include <doctest/doctest.h>

#include "counter.hpp"
#include "ges/local/annealing.hpp"

namespace ges::tests::of_annealing {

struct Annealing : Surroundings {
  int number = 0, accepted = 0;
  std::vector<double> temperatures;

  void cooled(int&, double, double temperature) { temperatures.push_back(temperature); }
  void moved(int&) { ++accepted; }

  void run(const std::vector<Script>& scripts, const Cooling& cooling) {
    anneal(number, scripts, cooling, context, *this);
  }
};

TEST_CASE_FIXTURE(Annealing, "annealing accepts a rise with Boltzmann's probability") {
  run({{{{3}}}}, {.hot = 2, .cold = 2, .steps = 20'000});
  CHECK(std::abs(1.0 * accepted / context.moves - std::exp(-1.5)) < 0.015);
  CHECK(number == 3 * accepted);
}

TEST_CASE_FIXTURE(Annealing, "cold annealing takes every fall that it can, and no rise") {
  number = 50;
  run({{{{-1}, {1}}}}, {.hot = 1e-9, .cold = 1e-9, .steps = 500});
  CHECK(number == 0);
  CHECK(accepted == 50);
}

TEST_CASE_FIXTURE(Annealing, "annealing cools geometrically, through its part of the schedule") {
  run({{{{1}}}}, {.hot = 1e4, .cold = 1, .from = 0.25, .to = 0.5, .steps = 5000});
  CHECK(temperatures.front() == doctest::Approx(1000));
  CHECK(temperatures.back() >= 100);
  CHECK(temperatures.back() < 110);
  CHECK(std::is_sorted(temperatures.rbegin(), temperatures.rend()));
}

TEST_CASE_FIXTURE(Annealing, "annealing shares its moves by the genes, or by gain if it adapts") {
  const std::vector<Script> scripts{{{{-1}}}, {{{1, kInfinity}}}};
  const Cooling cooling{.hot = 1, .cold = 1, .steps = 20'000};
  number = 1'000'000;
  SUBCASE("fixed") {
    run(scripts, cooling);
    CHECK(scripts[1].drawn == 4 * scripts[0].drawn);
  }
  SUBCASE("adaptive") {
    context.adapt = true;
    run(scripts, cooling);
    CHECK(scripts[0].drawn > 4 * scripts[1].drawn);
  }
  CHECK(context.moves == scripts[0].drawn + scripts[1].drawn);
}

TEST_CASE_FIXTURE(Annealing, "annealing draws nothing once the run has ended") {
  watch.end(Reason::kTime);
  run({{{{1}}}}, {.hot = 1, .cold = 1, .steps = 100});
  CHECK(context.moves == 0);
}

TEST_CASE_FIXTURE(Annealing, "annealing refuses a move whose delta is NaN") {
  run({{{{1, std::nan("")}}}}, {.hot = 1, .cold = 1, .steps = 100});
  CHECK(accepted == 0);
}

}  // namespace ges::tests::of_annealing
