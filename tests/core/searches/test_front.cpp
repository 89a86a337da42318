#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "ges/components.hpp"
#include "ges/searches/pareto/front.hpp"

namespace ges::tests::of_front {

bool dominates(ges::Point one, ges::Point other) {
  return std::ranges::equal(one, other, std::less_equal()) && !std::ranges::equal(one, other);
}

TEST_CASE("a front with room holds exactly the points that none dominates") {
  for (const std::size_t width : {2, 3}) {
    Random random(width);
    Front front(static_cast<int>(width), 1000);
    std::vector<std::vector<double>> offered(300, std::vector<double>(width));
    for (std::vector<double>& point : offered) {
      for (double& value : point) value = random.below(20);
      point.back() += 20 * (width - 1) - std::reduce(point.begin(), point.end() - 1);
      front.offer(Solution::of(point), point);
    }
    std::ranges::sort(offered);
    offered.erase(std::unique(offered.begin(), offered.end()), offered.end());
    const auto stands = [&](const std::vector<double>& point) {
      return std::ranges::none_of(offered,
                                  [&](const auto& other) { return dominates(other, point); });
    };
    CHECK(front.size() == std::ranges::count_if(offered, stands));
    for (int i = 0; i < front.size(); ++i) {
      const auto& solution = front[i].solution.as<std::vector<double>>();
      CHECK(std::ranges::equal(solution, front.point(i)));
      CHECK(stands(solution));
    }
  }
}

TEST_CASE("a full front stays bounded, and keeps its ends and an even spread") {
  Random random(1);
  Front front(2, 20);
  for (int k = 0; k < 2000; ++k) {
    const double x = k < 2 ? k : std::pow(random.uniform(), 3);
    front.offer(Solution::of(k), std::array{x, 1 - x});
    CHECK(front.size() <= 25);
  }
  front.thin(11);
  REQUIRE(front.size() == 11);
  CHECK((front.point(0)[0] == 0 && front.point(10)[0] == 1));
  for (int i = 0; i < 10; ++i) CHECK(front.point(i + 1)[0] - front.point(i)[0] < 0.25);
}

TEST_CASE("neither an infinite point nor a difference by rounding enters a front") {
  Front front(2, 10);
  CHECK(front.offer(Solution::of(0), std::array{0.3, 0.1 + 0.2}) > 0);
  CHECK(front.offer(Solution::of(1), std::array{0.1 + 0.2, 0.3}) == 0);
  CHECK(front.offer(Solution::of(2), std::array{0.0, kInfinity}) == 0);
  CHECK(front.size() == 1);
}

}  // namespace ges::tests::of_front
