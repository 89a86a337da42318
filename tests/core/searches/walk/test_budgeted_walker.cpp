#include <doctest/doctest.h>

#include "counter.hpp"
#include "jobs.hpp"

namespace ges::tests::of_budgeted_walker {

// Short runs with many seeds, since a lost best solution is soon made up for in a long one.
void for_each_walk(const std::function<void(Job&, Terrain&)>& test, int brood = 1) {
  for (int seed = 0; seed < 24; ++seed) {
    INFO("seed: ", seed, ", brood: ", brood);
    Job job = walk(20 + 17 * seed, seed, {.brood = brood, .heat = seed % 3 * 0.25});
    if (seed % 2) job.settings.nap = {1, 1};
    Terrain terrain;
    test(job, terrain);
  }
}

void check_same_path(const Job& job, Terrain& terrain) {
  Terrain plain;
  const Outcome outcome = run(WithDeltas(terrain), job);
  check_alike(outcome, run(WithoutDeltas(plain), job));
  check_true(outcome, terrain);
  CHECK(terrain.path == plain.path);
  CHECK(outcome.evaluation.cost == plain.best_evaluated.cost);
}

TEST_CASE("with whole costs, a walk in place takes the path of one without deltas") {
  SUBCASE("on a budget of evaluations") { for_each_walk(check_same_path); }
  SUBCASE("towards a target") {
    for_each_walk([](Job& job, Terrain& terrain) {
      job.stop.target = 55;
      check_same_path(job, terrain);
    });
  }
  SUBCASE("from a start that it polishes") {
    for_each_walk([](Job& job, Terrain& terrain) {
      job.settings.warm = true;
      check_same_path(job, terrain);
    });
  }
  SUBCASE("until it stalls") {
    for_each_walk([](Job& job, Terrain& terrain) {
      job.stop.evaluations = kNever, job.stop.stall = 2;
      check_same_path(job, terrain);
    });
  }
}

TEST_CASE("a walk in place makes few copies and full evaluations") {
  Terrain terrain;
  Job job = walk(5000);
  job.settings.nap = {1, 1};
  Point::CopyCounter::copies = 0;
  const Outcome outcome = run(WithDeltas(terrain), job);
  CHECK(outcome.evaluations == 5000);
  CHECK(terrain.evaluations < 50);
  CHECK(Point::CopyCounter::copies < 50);
}

TEST_CASE("a walk in place returns the best solution that it visited, evaluated in full") {
  for (const int brood : {1, 4}) {
    for_each_walk(
        [](Job& job, Terrain& terrain) {
          terrain.unit = 0.1;  // so that sums of deltas are rounded
          job.settings.nap = {1, 1};
          const Outcome outcome = run(WithDeltas(terrain), job);
          check_true(outcome, terrain);
          CHECK(outcome.evaluation.cost == terrain.best_made.cost);
          CHECK(outcome.evaluations == job.stop.evaluations);
          CHECK(terrain.evaluations < 40);
        },
        brood);
  }
}

TEST_CASE("infinite and NaN deltas lose no solution that the walk visited") {
  for (const int brood : {1, 4}) {
    for (const double odd : {kInfinity, -kInfinity, std::nan("")}) {
      for_each_walk(
          [&](Job& job, Terrain& terrain) {
            terrain.distort = [&](double delta) { return std::fmod(delta, 5) == 0 ? odd : delta; };
            const Outcome outcome = run(WithDeltas(terrain), job);
            check_true(outcome, terrain);
            CHECK(outcome.evaluations == job.stop.evaluations);
            CHECK(outcome.evaluation.cost == terrain.best_evaluated.cost);
            if (job.settings.nap[0] == 1) CHECK(outcome.evaluation.cost == terrain.best_made.cost);
          },
          brood);
    }
  }
}

TEST_CASE("wrong deltas neither falsify the result nor reach a target") {
  const std::function<double(double)> faults[] = {
      [](double delta) { return delta - 1000; }, [](double delta) { return -delta; },
      [](double) { return 0; }, [](double delta) { return delta == -3 ? -1000 : delta; }};
  for (const auto& fault : faults) {
    for_each_walk([&](Job& job, Terrain& terrain) {
      terrain.distort = fault;
      job.stop.target = -1;
      const Outcome outcome = run(WithDeltas(terrain), job);
      check_true(outcome, terrain);
      CHECK(outcome.reason == Reason::kEvaluations);
      CHECK(outcome.evaluation.cost == terrain.best_evaluated.cost);
    });
  }
}

TEST_CASE("once deltas have proved wrong, the walk evaluates whatever it accepts") {
  Terrain terrain;
  terrain.distort = [](double) { return -0.5; };
  run(WithDeltas(terrain), walk(300));
  CHECK(terrain.evaluations == 300);
}

TEST_CASE("deltas that ignore a constraint give a feasible result, and no false target") {
  for (const double fine : {0.0, 1000.0, kInfinity}) {
    for_each_walk(
        [&](Job& job, Terrain& terrain) {
          terrain.allows = [](const Digits& digits) { return height(digits) >= 60; };
          terrain.fine = fine;
          job.stop.target = 59;
          const Outcome outcome = run(WithDeltas(terrain), job);
          check_true(outcome, terrain);
          CHECK(outcome.evaluation.feasible);
          CHECK(outcome.reason == Reason::kEvaluations);
        },
        fine == 0 ? 4 : 1);
  }
}

// A cold walk from the number 100, by single moves that are drawn in turn.
struct Scripted {
  struct Rated : Counter {
    Scripted* owner;
    bool constrained = owner->constrained;

    Evaluation evaluate(int number) const {
      ++owner->evaluations;
      const double cost = number / owner->divisor;
      return {cost, cost, owner->least <= number && number <= owner->most};
    }
  };

  int divisor = 1, least = 0, most = 1000, brood = 1;
  bool constrained = false;
  int evaluations = 0;

  double result(const std::vector<Add>& moves, int budget) {
    Job job = walk(budget, 1, {.brood = brood});
    job.settings.neighborhoods = {0}, job.settings.nap = {1};
    return run(SolverFor<Rated>(Rated{{{Script{moves}}}, this}), job, {100}).solution[0];
  }
};

TEST_CASE_FIXTURE(Scripted, "of the best solutions on a plateau, a walk in place keeps the first") {
  divisor = 10;
  CHECK(result({{-10, -1.0}, {-10, -1.0}, {1, 0.0}}, 4) == 80);
}

TEST_CASE_FIXTURE(Scripted, "a walk that a delta has misled goes back to its best solution") {
  CHECK(result({{50, -1.0}, {-1}}, 3) == 99);
}

TEST_CASE_FIXTURE(Scripted, "a parent stays as it is while its brood awaits evaluation") {
  brood = 4;
  CHECK(result({{-1, std::nan("")}, {-2}, {-2}, {-2}}, 5) == 98);
}

TEST_CASE_FIXTURE(Scripted, "a walk that has met an infeasible solution no longer moves in place") {
  most = 99;
  CHECK(result({{-1}}, 20) == 81);
  CHECK(evaluations == 20);
}

TEST_CASE_FIXTURE(Scripted, "a walk that knows of constraints misses no feasible solution") {
  least = 90, constrained = true;
  CHECK(result({{-1}}, 15) == 90);
}

TEST_CASE("a walk with deltas climbs out of an infeasible start") {
  Terrain terrain;
  terrain.allows = [](const Digits& digits) { return height(digits) > height(digits_of(kStart)); };
  terrain.fine = 1000;
  const Outcome outcome = run(WithDeltas(terrain), walk(300, 1, {.heat = 0}));
  check_true(outcome, terrain);
  CHECK(outcome.evaluation.feasible);
}

}  // namespace ges::tests::of_budgeted_walker
