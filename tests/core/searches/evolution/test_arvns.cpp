#include <doctest/doctest.h>

#include "counter.hpp"
#include "ges/searches/evolution/arvns.hpp"
#include "ges/solver.hpp"

namespace ges::tests::of_arvns {

struct Thinned : Counter {
  std::vector<double> rates;
  std::vector<double> hit_rates() const { return rates; }
};

// The first gene's moves add 1000 to the number, and the second's add 1.
struct Mutations {
  Thinned counter{{{Script{{{1}}}, Script{{{7}}}, Script{{{1000}}}}}, {}};
  int number = 0, changed = 0;
  std::uint64_t drawn = 0;

  void run(int times, const std::vector<Gene>& genes, bool insists = false,
           const std::vector<int>& order = {0, 1}) {
    const SolverFor<Thinned> problem(counter);
    const Settings settings{.neighborhoods = {2, 0}, .nap = {99, 99}};
    Arvns arvns(problem, settings, insists);
    Solution solution = Solution::of(0);
    Random random(1);
    for (int i = 0; i < times; ++i) {
      const Arvns::Mutation mutation = arvns.mutate(
          {genes, order}, random,
          [&](auto bursts, Random& source) { return problem.shake(solution, bursts, source); });
      changed += mutation.changed, drawn += mutation.drawn;
    }
    number = solution.as<int>();
  }
};

TEST_CASE_FIXTURE(Mutations, "ARVNS makes A moves from each gene's neighbourhood") {
  run(1, {{1, 2}, {1, 3}});
  CHECK(number == 2003);
  CHECK(drawn == 5);
}

TEST_CASE_FIXTURE(Mutations, "ARVNS uses a neighbourhood with probability P") {
  run(2000, {{0, 1}, {0.25, 1}});
  CHECK(std::abs(number - 500) < 80);
  CHECK(changed == number);
}

TEST_CASE_FIXTURE(Mutations, "ARVNS visits the neighbourhoods in the genome's order") {
  counter.neighborhoods[0] = {{{-1}}};
  run(1, {{1, 1}, {1, 1}}, false, {0, 1});
  CHECK(number == 999);
  run(1, {{1, 1}, {1, 1}}, false, {1, 0});
  CHECK(number == 1000);
}

TEST_CASE_FIXTURE(Mutations, "ARVNS that insists changes an offspring even if every P is zero") {
  run(100, {{0, 1}, {0, 1}}, /*insists=*/true);
  CHECK(changed == 100);
}

TEST_CASE_FIXTURE(Mutations, "ARVNS stops insisting where no move can be applied") {
  counter.neighborhoods.assign(3, {{{-1}}});
  run(1, {{1, 1}, {1, 1}}, /*insists=*/true);
  CHECK(changed == 0);
}

TEST_CASE_FIXTURE(Mutations,
                  "ARVNS counts all of a thinned neighbourhood's draws, and makes its hits") {
  counter.rates = {0.25, 1, 0};
  run(100, {{1, 5}, {1, 40}});
  CHECK(drawn == 4500);
  CHECK(std::abs(number - 1000) < 110);
}

}  // namespace ges::tests::of_arvns
