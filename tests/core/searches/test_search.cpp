#include <doctest/doctest.h>

#include "ges/searches/search.hpp"
#include "jobs.hpp"

namespace ges::tests::of_search {

// The least that a new search must do. Each generation shakes the best solution once.
class RandomSearch {
 public:
  struct Parameters {
    int strength = 1;
    void serialize(Archive& archive) { archive("strength", strength); }
  };
  static constexpr const char* name = "random";

  RandomSearch(const AnyProblem& problem, const Settings& settings, const Parameters& parameters,
               Record& record)
      : problem_(problem),
        record_(record),
        random_(settings.seed),
        burst_{settings.neighborhoods.back(), parameters.strength} {}

  void run(std::span<const Encoded> first) {
    record_.evaluate_first(first);
    for (record_.open(); !record_.finished(); record_.close_generation()) {
      Evaluated child = record_.best();
      problem_.shake(child.solution, {&burst_, 1}, random_);
      child.evaluation = problem_.evaluate(child.solution);
      ++record_.evaluations;
      record_.offer(child);
    }
  }

  Census census() const {
    Census census;
    census.add(record_.best().evaluation.cost, {});
    return census;
  }

 private:
  const AnyProblem& problem_;
  Record& record_;
  Random random_;
  Burst burst_;
};

struct WithoutCensus : RandomSearch {
  using RandomSearch::RandomSearch;
  void census() const;
};

static_assert(Search<RandomSearch> && !Search<WithoutCensus>);

TEST_CASE("a new search gets its limits, best solution and history from the record") {
  Terrain terrain;
  const WithoutDeltas problem(terrain);
  Job job = job_of(RandomSearch::name, stored(RandomSearch::Parameters{2}), 200, 1);
  std::optional<RandomSearch> search;
  Record record(problem, job.stop, job.monitor, [&] { return search->census(); });
  search.emplace(problem, job.settings, job.read<RandomSearch::Parameters>(), record);
  search->run({&kStart, 1});

  const Outcome outcome = record.outcome();
  check_true(outcome, terrain);
  CHECK(outcome.reason == Reason::kEvaluations);
  CHECK(terrain.evaluations == 200);
  CHECK(outcome.evaluation.cost == terrain.best_evaluated.cost);
  CHECK(outcome.history.size() == 200);
  CHECK(outcome.history.back()[1] < outcome.history.front()[1]);
}

}  // namespace ges::tests::of_search
