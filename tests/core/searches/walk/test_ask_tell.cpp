#include <doctest/doctest.h>

#include "ges/searches/walk/ask_tell.hpp"
#include "jobs.hpp"

namespace ges::tests::of_ask_tell {

struct Asking {
  Terrain terrain;
  WithoutDeltas problem{terrain};
  Job job = walk(300);
  AskTell walker{problem, job};
  std::vector<std::pair<std::uint64_t, Encoded>> awaited;

  bool ask(Encoded solution = {}) {
    const std::uint64_t ticket = walker.ask(solution);
    if (ticket) awaited.emplace_back(ticket, solution);
    return ticket != 0;
  }

  void tell_latest() {
    const Digits digits = digits_of(awaited.back().second);
    terrain.note(terrain.best_evaluated, digits);
    walker.tell(awaited.back().first, terrain.truth(digits));
    awaited.pop_back();
  }

  Asking() {
    ask(kStart);
    tell_latest();
  }
};

TEST_CASE_FIXTURE(Asking, "asking and telling in turn is the walk, with no evaluation of its own") {
  while (ask()) tell_latest();
  CHECK(terrain.evaluations == 0);
  check_alike(walker.outcome(), run(problem, walk(300)));
}

TEST_CASE_FIXTURE(Asking, "evaluations may be told in any order") {
  while (ask()) {
    while (awaited.size() < 5 && ask()) continue;
    while (!awaited.empty()) tell_latest();
  }
  const Outcome outcome = walker.outcome();
  check_true(outcome, terrain);
  CHECK(outcome.evaluations == 300);
  CHECK(outcome.evaluation.cost == terrain.best_evaluated.cost);
}

TEST_CASE_FIXTURE(Asking, "awaited evaluations count against the budget") {
  while (awaited.size() < 999 && ask()) continue;
  CHECK(awaited.size() == 299);
  CHECK_FALSE(ask(kStart));
}

TEST_CASE_FIXTURE(Asking, "a ticket is good only once") {
  CHECK_THROWS_AS(walker.tell(1, {0, 0, true}), std::out_of_range);
  CHECK(walker.outcome().evaluations == 1);
}

}  // namespace ges::tests::of_ask_tell
