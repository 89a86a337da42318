#include <doctest/doctest.h>

#include "jobs.hpp"

namespace ges::tests::of_walk {

// Its mutator has keys, so that the walk can cache its evaluations.
struct Keyed : Landscape<false> {
  struct KeyedMutator : Mutator {
    explicit KeyedMutator(const Landscape& problem) : plain(problem) {}

    Effect mutate(Solution& parent, const Request& request, Solution& child, Trace& trace,
                  Random& random) override {
      const Effect effect = plain.mutate(parent, request, child, trace, random);
      if (effect == Effect::kOffspring) trace.key = key(child);
      return effect;
    }
    bool has_keys() const override { return true; }
    std::uint64_t key(const Solution& one) const override {
      return hash_of(one.as<Point>().digits);
    }

    PlainMutator<Landscape> plain;
  };

  using Landscape::Landscape;

  double solutions = 100;  // of two digits

  std::unique_ptr<Mutator> mutator(Mutator::Options) const {
    return std::make_unique<KeyedMutator>(*this);
  }
};

TEST_CASE("a walk with a cache evaluates each solution once, and then ends") {
  for (const int brood : {1, 4}) {
    Terrain terrain;
    const Outcome outcome =
        run(SolverFor<Keyed>(terrain), walk(1000, 1, {.brood = brood, .heat = 0.2, .cache = 1000}),
            {5, 5});
    CHECK(outcome.reason == Reason::kExhausted);
    CHECK(terrain.evaluations == 100);
    CHECK(outcome.evaluation.cost == lowest_height(2));
  }
}

TEST_CASE("a walk starts from the best of its first solutions") {
  Terrain terrain;
  const std::vector<Encoded> first{{0, 9}, {4, 4}, {9, 0}};
  Job job = walk(3);
  const Outcome outcome = search(WithoutDeltas(terrain), first, job);
  CHECK(outcome.history.front()[2] == terrain.best_evaluated.cost);
}

// The checkpoint of a walk that an evaluation's failure cut short.
Field interrupted(Job job) {
  Terrain terrain;
  terrain.failing_evaluation = 234;
  Field checkpoint;
  job.monitor.save = [&](const Field& state) { checkpoint = state; };
  CHECK_THROWS(run(WithoutDeltas(terrain), job));
  return checkpoint;
}

TEST_CASE("a resumed walk ends as if it had never stopped") {
  for (const int brood : {1, 7}) {
    Terrain whole, rest;
    Job job = walk(600, 1, {.brood = brood, .heat = 0.2});
    const Outcome expected = run(WithoutDeltas(whole), job);
    job.monitor.resume = interrupted(job);
    const Outcome outcome = run(WithoutDeltas(rest), job);
    check_alike(outcome, expected);
    CHECK_FALSE(outcome.resumed_from_best);
    CHECK(rest.evaluations == 600 - 233);
  }
}

TEST_CASE("a walk whose stored state does not fit goes on from its best, with the budget left") {
  Terrain terrain;
  Job job = walk(240);
  job.monitor.resume = interrupted(job);
  job.monitor.resume.find("search")->find("walker")->find("thermostat")->name = "heater";
  Evaluation best;
  restore(best, *job.monitor.resume.find("record")->find("best")->find("evaluation"));
  const Outcome outcome = run(WithoutDeltas(terrain), job);
  check_true(outcome, terrain);
  CHECK(outcome.resumed_from_best);
  CHECK(terrain.evaluations == 240 - 233);
  CHECK(outcome.history.back()[2] <= best.cost);
}

}  // namespace ges::tests::of_walk
