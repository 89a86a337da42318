#include <doctest/doctest.h>

#include <stdexcept>

#include "ges/threads.hpp"

namespace ges::tests::of_threads {

TEST_CASE("a team does each item once, round after round") {
  Watch watch(kInfinity, [] { return false; });
  for (const int size : {1, 3}) {
    Team team(size, watch);
    std::vector<int> done(30);
    for (int round = 0; round < 5; ++round) {
      team.share(23, 4, [&](int, int first, int last) {
        for (int i = first; i < last; ++i) ++done[i];
      });
    }
    std::vector<int> expected(23, 5);
    expected.resize(30);
    CHECK(done == expected);
  }
}

TEST_CASE("a team drops the items that are not begun when the run ends") {
  Watch watch(kInfinity, [] { return false; });
  int done = 0;
  Team(1, watch).share(10, 1, [&](int, int, int) {
    if (++done == 3) watch.end(Reason::kTarget);
  });
  CHECK(done == 3);
}

TEST_CASE("a helper thread's exception ends the run and reaches the caller") {
  Watch watch(kInfinity, [] { return false; });
  Team team(2, watch);
  REQUIRE(team.size() == 2);
  std::atomic<bool> begun = false;
  const Team::Task job = [&](int member, int, int) {
    if (member == 0) return begun.wait(false);
    begun = true;
    begun.notify_all();
    throw std::runtime_error("failed");
  };
  CHECK_THROWS_WITH(team.share(2, 1, job), "failed");
  CHECK(watch.expired());
}

}  // namespace ges::tests::of_threads
