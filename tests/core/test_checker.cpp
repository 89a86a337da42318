#include <doctest/doctest.h>

#include "counter.hpp"
#include "ges/checker.hpp"

namespace ges::tests::of_checker {

// The evaluation is infinite from `wall` on, and rebuilding caps the number at `cap`.
Checked check(const auto& neighborhoods, int wall = 1000, int cap = 1000) {
  Random random;
  Checked checked;
  check_moves(
      0, neighborhoods, [&](int number) { return std::min(number, cap); },
      [&](int number) { return number < wall ? number : kInfinity; }, std::equal_to<int>(), 6,
      random, checked);
  return checked;
}

constexpr const char* kWrongCost =
    "script: a move's cost differs from the change in the full evaluation";

TEST_CASE("check_moves counts the moves that it could test, by neighbourhood") {
  const std::vector<Script> all{{{{2}, {-99}}, "half"}, {{{-99}}, "never"}};
  CHECK(check(all) == Checked{{"half", 3}, {"never", 0}});
}

TEST_CASE("check_moves forgives a delta its rounding, and nothing more") {
  CHECK_NOTHROW(check(std::vector{Script{{{1, 1 + 1e-12}}}}));
  CHECK_THROWS_WITH(check(std::vector{Script{{{1}, {1, 1.00001}}}}), kWrongCost);
  CHECK_THROWS_WITH(check(std::vector{Script{{{1, std::nan("")}}}}), kWrongCost);
}

TEST_CASE("check_moves finds a state that differs from its rebuilt self") {
  CHECK_THROWS_WITH(check(std::vector{Script{{{1, 0.0}}}}, 1000, /*cap=*/0),
                    "script: a move leaves the caches wrong");
}

struct OneWay {
  struct Move : Add {
    Add apply(int& number) const { return Add::apply(number), Add{0}; }
  };
  const char* name = "one way";
  Move draw(int, Random&) const { return {{1}}; }
};

TEST_CASE("check_moves finds a reverse that does not undo its move") {
  CHECK_THROWS_WITH(check(std::tuple<OneWay>()),
                    "one way: a move's reverse does not restore the solution");
}

TEST_CASE("check_moves finds a finite delta that leads to an infinite cost") {
  CHECK_THROWS_WITH(check(std::vector{Script{{{1}}}}, /*wall=*/6), kWrongCost);
}

TEST_CASE("check_moves accepts an infinite delta that is true") {
  CHECK_NOTHROW(check(std::vector{Script{{{1, kInfinity}, {-1, -kInfinity}}}}, /*wall=*/1));
}

}  // namespace ges::tests::of_checker
