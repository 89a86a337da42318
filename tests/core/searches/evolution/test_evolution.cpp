#include <doctest/doctest.h>

#include "ges/vnd.hpp"
#include "jobs.hpp"

namespace ges::tests::of_evolution {

// Its hooks that should only save time are switched on by `shortcuts`.
struct Equipped : Landscape<true> {
  struct Shortcuts {
    bool batches = false, limits = false;
  };

  Equipped(Terrain& given, Shortcuts chosen) : Landscape(given), shortcuts(chosen) {}

  Shortcuts shortcuts;
  std::tuple<Vnd<Shift<true>>> local_searches{{{neighborhoods[1]}}};

  Evaluation evaluate(const Point& point, double limit = kInfinity) const {
    const Evaluation full = Landscape::evaluate(point);
    return shortcuts.limits && full.cost > limit ? Evaluation{limit + 0.5, -1, true} : full;
  }

  bool batched() const { return shortcuts.batches; }

  std::vector<Evaluation> evaluate_all(std::span<const Point* const> points) const {
    std::vector<Evaluation> all;
    for (const Point* point : points) all.push_back(evaluate(*point));
    return all;
  }

  void recombine(Point& child, const Point& other, Random& random) const {
    const int place = random.below(child.digits.size());
    child.digits[place] = other.digits[place];
  }
};

TEST_CASE("neither batches nor limited evaluations change the course of GES") {
  for (const char* selection : {"plus", "comma"}) {
    Terrain terrain;
    const auto run_with = [&](Equipped::Shortcuts shortcuts) {
      return run(SolverFor<Equipped>(terrain, shortcuts),
                 evolution(600, {.mu = 5, .selection = selection}));
    };
    const Outcome plain = run_with({});
    CHECK(plain.evaluation.cost == terrain.best_evaluated.cost);
    check_alike(run_with({.batches = true}), plain);
    check_alike(run_with({.limits = true}), plain);
  }
}

TEST_CASE("the population can get worse under comma selection, but not under plus") {
  const auto worsens = [](const char* selection) {
    Terrain terrain;
    const auto rows =
        run(WithoutDeltas(terrain), evolution(1000, {.mu = 40, .selection = selection})).history;
    return std::ranges::adjacent_find(rows, [](auto& a, auto& b) { return b[2] > a[2]; }) !=
           rows.end();
  };
  CHECK(worsens("comma"));
  CHECK_FALSE(worsens("plus"));
}

TEST_CASE("one generation with a local search ends in a local optimum") {
  Terrain terrain;
  Job job = evolution(kNever, {.mu = 5, .local_search = "vnd", .kappa = 2});
  job.stop.generations = 1, job.settings.lambda = 5;
  const Outcome outcome = run(SolverFor<Equipped>(terrain, Equipped::Shortcuts{}), job);
  check_true(outcome, terrain);
  CHECK(outcome.evaluations == terrain.evaluations);
  int gains = 0;
  const Point best{digits_of(outcome.solution)};
  Shift<true>{"far", 9, &terrain}.list(best, [&](const auto& move) {
    gains += move.can_be_applied(best) && move.cost(best) < 0;
    return false;
  });
  CHECK(gains == 0);
}

TEST_CASE("crossover alone improves on the first solutions") {
  Terrain terrain;
  terrain.frozen = true;
  const std::vector<Encoded> first{Encoded(8, 4), Encoded(8, 5)};
  Job job = evolution(100, {.mu = 2, .crossover = 1});
  const Outcome outcome = search(SolverFor<Equipped>(terrain, Equipped::Shortcuts{}), first, job);
  check_true(outcome, terrain);
  CHECK(outcome.evaluation.cost < outcome.history.front()[1]);
}

struct Distinct : Equipped {
  using Equipped::Equipped;
  static constexpr bool kDistinctCosts = true;
};

TEST_CASE("with distinct costs, worse offspring replace a parent's copies") {
  Terrain terrain;
  const auto run_with = [&](Equipped::Shortcuts shortcuts) {
    return run(SolverFor<Distinct>(terrain, shortcuts), evolution(600, {.mu = 20})).history;
  };
  // In a batch every offspring reaches selection.
  CHECK(run_with({}) == run_with({.batches = true}));
}

}  // namespace ges::tests::of_evolution
