#include <doctest/doctest.h>

#include "ges/searches/evolution/selection.hpp"

namespace ges::tests::of_selection {

struct Entrant {
  double cost;
  Standing standing = Standing::kChanged;
  bool feasible = true;
};

// The survivors' places among the entrants, best first.
std::vector<int> survivors(const std::vector<Entrant>& entrants, int mu,
                           bool feasible_first = false, bool distinct = false) {
  std::vector<std::unique_ptr<Individual>> homes(entrants.size()), chosen(mu);
  std::vector<Candidate> candidates;
  for (int i = static_cast<int>(entrants.size()); i-- > 0;) {
    homes[i] = std::make_unique<Individual>();
    homes[i]->solution = Solution::of(i);
    const Rank rank({entrants[i].cost, 0, entrants[i].feasible}, feasible_first);
    candidates.push_back({rank, entrants[i].standing, i, &homes[i]});
  }
  if (distinct) demote_repeats(candidates);
  select(candidates, chosen);
  std::vector<int> places;
  for (const auto& one : chosen) places.push_back(one->solution.as<int>());
  return places;
}

TEST_CASE("selection keeps the cheapest, best first") {
  CHECK(survivors({{5}, {kInfinity}, {1}, {4}, {2}}, 3) == std::vector{2, 4, 3});
}

TEST_CASE("ties go to changed offspring, then to parents, then to the lower index") {
  CHECK(survivors({{1, Standing::kUnchanged}, {1, Standing::kParent}, {1}, {1}}, 4) ==
        std::vector{2, 3, 1, 0});
}

TEST_CASE("selection puts feasibility before cost only if asked to") {
  const std::vector<Entrant> entrants{{.cost = 1, .feasible = false}, {9}};
  CHECK(survivors(entrants, 1) == std::vector{0});
  CHECK(survivors(entrants, 1, /*feasible_first=*/true) == std::vector{1});
}

TEST_CASE("with distinct costs, repeats go behind one of each cost") {
  CHECK(survivors({{1}, {1}, {1}, {2}, {2}, {3}}, 4, false, /*distinct=*/true) ==
        std::vector{0, 3, 5, 1});
}

}  // namespace ges::tests::of_selection
