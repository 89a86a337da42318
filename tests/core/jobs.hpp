// Runs of a search on the toy landscape.
#pragma once

#include <doctest/doctest.h>

#include "fields.hpp"
#include "ges/searches/algorithms.hpp"
#include "ges/searches/evolution/parameters.hpp"
#include "ges/searches/trajectory/gvns.hpp"
#include "ges/searches/trajectory/ils.hpp"
#include "ges/searches/walk/parameters.hpp"
#include "landscape.hpp"

// So that a failed check shows a count.
template <>
struct doctest::StringMaker<std::atomic<int>> {
  static String convert(const std::atomic<int>& count) { return toString(count.load()); }
};

namespace ges::tests {

// The evaluations are the only limit, until a test sets another.
inline Job job_of(const char* algorithm, Field parameters, std::uint64_t evaluations,
                  std::uint64_t seed) {
  Job job;
  job.algorithm = algorithm;
  job.parameters = std::move(parameters);
  job.settings = {.lambda = 50, .neighborhoods = {0, 1}, .nap = {4, 4}, .seed = seed};
  job.stop.evaluations = evaluations;
  return job;
}

inline Job walk(std::uint64_t evaluations, std::uint64_t seed = 1,
                WalkParameters parameters = {.heat = 0.2}) {
  return job_of("walk", stored(parameters), evaluations, seed);
}

inline Job evolution(std::uint64_t evaluations, EvolutionParameters parameters = {.mu = 5}) {
  return job_of("ges", stored(parameters), evaluations, 1);
}

// With no limit, until a test sets one.
inline std::vector<Job> textbook() {
  IteratedLocalSearch::Parameters ils;
  GeneralVns::Parameters gvns;
  ils.strength = gvns.k_max = 3;
  return {job_of("annealing", {}, kNever, 1), job_of("late-acceptance", {}, kNever, 1),
          job_of("ils", stored(ils), kNever, 1), job_of("gvns", stored(gvns), kNever, 1)};
}

inline Outcome run(const AnyProblem& problem, Job job, const Encoded& start = kStart) {
  Outcome outcome = search(problem, {&start, 1}, job);
  outcome.rethrow();
  return outcome;
}

// The evaluation is that of the solution, to the last bit.
inline void check_true(const Outcome& outcome, const Terrain& terrain) {
  const Evaluation truth = terrain.truth(digits_of(outcome.solution));
  CHECK(outcome.evaluation.cost == truth.cost);
  CHECK(outcome.evaluation.objective == truth.objective);
  CHECK(outcome.evaluation.feasible == truth.feasible);
}

inline void check_alike(const Outcome& a, const Outcome& b) {
  CHECK(a.solution == b.solution);
  CHECK(a.evaluation.cost == b.evaluation.cost);
  CHECK(a.generations == b.generations);
  CHECK(a.offspring == b.offspring);
  CHECK(a.evaluations == b.evaluations);
  CHECK(a.moves == b.moves);
  CHECK(a.reason == b.reason);
  CHECK(a.history == b.history);
}

}  // namespace ges::tests
