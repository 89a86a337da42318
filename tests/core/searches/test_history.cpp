#include <doctest/doctest.h>

#include "ges/searches/history.hpp"

namespace ges::tests::of_history {

TEST_CASE("a census gives the best, and the means of the values and of each gene") {
  Census census;
  census.add(10, {{{0.25, 2}, {1, 1}}, {}});
  census.add(4, {{{0.75, 4}, {0, 3}}, {}});
  CHECK(census.row(9) == History::Row{9, 4, 7, 0.5, 0.5, 3, 2, 1.75, 0.5});
}

TEST_CASE("a long history is thinned to evenly spaced rows") {
  History history;
  for (int generation = 0; generation <= 5000; ++generation) {
    if (history.wants(generation)) history.add({1.0 * generation});
  }
  std::vector<History::Row> expected;
  for (double generation = 0; generation <= 5000; generation += 8) expected.push_back({generation});
  CHECK(history.rows() == expected);
}

TEST_CASE("a history ends with the last generation, once") {
  History history;
  history.add({0, 9});
  history.end_with({3, 8});
  history.end_with({3, 7});
  CHECK(history.rows() == std::vector<History::Row>{{0, 9}, {3, 7}});
}

TEST_CASE("a history forgets rows that have other genes") {
  History history;
  history.add({0, 9});
  history.add({1, 8, 1});
  CHECK(history.rows() == std::vector<History::Row>{{1, 8, 1}});
}

}  // namespace ges::tests::of_history
