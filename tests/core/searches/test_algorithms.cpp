#include <doctest/doctest.h>

#include "jobs.hpp"

namespace ges::tests::of_algorithms {

// What every search must do.
void for_each_search(std::uint64_t evaluations,
                     const std::function<void(Job&, const AnyProblem&, Terrain&)>& test) {
  for (const bool deltas : {false, true}) {
    for (Job job : {evolution(evaluations), walk(evaluations)}) {
      INFO(job.algorithm, ", deltas: ", deltas);
      Terrain terrain;
      deltas ? test(job, WithDeltas(terrain), terrain) : test(job, WithoutDeltas(terrain), terrain);
    }
  }
}

TEST_CASE("a search finds a small problem's optimum, and stops at that target") {
  for_each_search(20'000, [](Job& job, const AnyProblem& problem, Terrain& terrain) {
    job.stop.target = lowest_height(4);
    const Outcome outcome = run(problem, job, Encoded(4, 5));
    check_true(outcome, terrain);
    CHECK(outcome.reason == Reason::kTarget);
    CHECK(outcome.evaluation.cost == job.stop.target);
    CHECK(outcome.evaluations < 20'000);
  });
}

TEST_CASE("a search spends exactly its evaluations") {
  for (const int budget : {1, 2, 333}) {
    for_each_search(budget, [&](Job& job, const AnyProblem& problem, Terrain& terrain) {
      const Outcome outcome = run(problem, job);
      check_true(outcome, terrain);
      CHECK(outcome.reason == Reason::kEvaluations);
      CHECK(outcome.evaluations == budget);
      CHECK(terrain.evaluations <= budget);
    });
  }
}

TEST_CASE("a search runs exactly its generations, each with a row of history") {
  for_each_search(kNever, [](Job& job, const AnyProblem& problem, Terrain&) {
    job.stop.generations = 7;
    const Outcome outcome = run(problem, job);
    CHECK(outcome.reason == Reason::kGenerations);
    CHECK(outcome.offspring == 7 * job.settings.lambda);
    CHECK(outcome.history.size() == 8);
    CHECK(outcome.history.back()[1] == outcome.evaluation.cost);
  });
}

TEST_CASE("a search stops so many generations after its last gain") {
  for_each_search(kNever, [](Job& job, const AnyProblem& problem, Terrain&) {
    job.stop.stall = 3;
    const Outcome outcome = run(problem, job);
    CHECK(outcome.reason == Reason::kStall);
    REQUIRE(outcome.history.size() > 4);
    CHECK(outcome.history.rbegin()[3][1] == outcome.evaluation.cost);
    // A walk goes on to the end of its cycle of cooling.
    if (job.algorithm == "walk") return;
    CHECK(outcome.history.rbegin()[4][1] > outcome.evaluation.cost);
  });
}

TEST_CASE("a search gives up where no move can be applied") {
  for_each_search(100, [](Job& job, const AnyProblem& problem, Terrain& terrain) {
    terrain.frozen = true, terrain.takes_notes = false;
    const Outcome outcome = run(problem, job);
    CHECK(outcome.reason == Reason::kStall);
    CHECK(outcome.solution == kStart);
  });
}

TEST_CASE("a monitor is shown true evaluations, and may end the run") {
  for_each_search(5000, [](Job& job, const AnyProblem& problem, Terrain&) {
    int shown = 0;
    job.monitor.every_generation = job.monitor.wants_solution = true;
    job.monitor.report = [&](auto counts, const Evaluation& best, const Encoded& data) {
      if (!data.empty()) CHECK(best.cost == height(digits_of(data)));
      shown += !data.empty();
      return counts.generations == 4;
    };
    const Outcome outcome = run(problem, job);
    CHECK(outcome.reason == Reason::kMonitor);
    CHECK(outcome.generations == 4);
    CHECK(shown > 0);
  });
}

TEST_CASE("an evaluation that throws leaves the best so far, if there is one") {
  for_each_search(5000, [](Job& job, const AnyProblem& problem, Terrain& terrain) {
    terrain.failing_evaluation = 1;
    CHECK_THROWS_WITH(run(problem, job), "failed");
    terrain.failing_evaluation = 7;
    const Outcome outcome = search(problem, {&kStart, 1}, job);
    CHECK_THROWS_WITH(outcome.rethrow(), "failed");
    check_true(outcome, terrain);
    CHECK(outcome.evaluation.cost == terrain.best_evaluated.cost);
  });
}

TEST_CASE("a search prefers any feasible solution to a cheaper infeasible one") {
  for_each_search(1000, [](Job& job, const AnyProblem& problem, Terrain& terrain) {
    terrain.allows = [](const Digits& digits) { return height(digits) >= 60; };
    const Outcome outcome = run(problem, job);
    check_true(outcome, terrain);
    CHECK(outcome.evaluation.feasible);
    CHECK(outcome.evaluation.cost == terrain.best_evaluated.cost);
  });
}

// Descents and coolings have generations and stalls of their own, so these get their own cases.
void for_each_textbook_search(std::uint64_t moves,
                              const std::function<void(Job&, const AnyProblem&, Terrain&)>& test) {
  for (Job job : textbook()) {
    INFO(job.algorithm);
    job.stop.moves = moves;
    Terrain terrain;
    test(job, WithDeltas(terrain), terrain);
  }
}

TEST_CASE("a textbook search spends exactly its moves, and finds a small problem's optimum") {
  for_each_textbook_search(20'000, [](Job& job, const AnyProblem& problem, Terrain& terrain) {
    const Outcome outcome = run(problem, job, Encoded(4, 5));
    check_true(outcome, terrain);
    CHECK(outcome.reason == Reason::kMoves);
    CHECK(outcome.priced_moves == 20'000);
    CHECK(outcome.evaluation.cost == lowest_height(4));
  });
}

TEST_CASE("a textbook search gives true evaluations, whatever its deltas leave out or get wrong") {
  for (const bool distorts : {false, true}) {
    for_each_textbook_search(3000, [&](Job& job, const AnyProblem& problem, Terrain& terrain) {
      terrain.allows = [&](const Digits& digits) { return distorts || height(digits) >= 60; };
      terrain.distort = [&](double delta) { return delta - 3 * distorts; };
      job.settings.feasible_first = true;
      const Outcome outcome = run(problem, job);
      check_true(outcome, terrain);
      CHECK(outcome.evaluation.feasible);
      CHECK(outcome.evaluation.cost < height(digits_of(kStart)));
    });
  }
}

TEST_CASE("a search depends on its seed, and not on the count of threads") {
  Terrain terrain;
  terrain.takes_notes = false;
  const WithoutDeltas problem(terrain);
  for (Job job : {evolution(500), walk(500, 1, {.brood = 16, .heat = 0.2})}) {
    const Outcome alone = run(problem, job);
    job.settings.threads = 3;
    check_alike(run(problem, job), alone);
    job.settings.seed += 1;
    CHECK(run(problem, job).history != alone.history);
  }
}

TEST_CASE("an unknown search is refused, and so are the parameters of another") {
  Terrain terrain;
  Job job = walk(10);
  job.algorithm = "tabu";
  CHECK_THROWS_WITH(run(WithDeltas(terrain), job), "there is no search named tabu");
  job.algorithm = "ges";
  CHECK_THROWS_AS(run(WithDeltas(terrain), job), Mismatch);
}

}  // namespace ges::tests::of_algorithms
