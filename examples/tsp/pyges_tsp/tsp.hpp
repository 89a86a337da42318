// The travelling salesman problem, with 2-opt and or-opt moves that know their deltas.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "ges/solver.hpp"

namespace tsp {

class Map {
 public:
  Map(std::vector<double> x, std::vector<double> y) : x_(std::move(x)), y_(std::move(y)) {
    std::vector<int> others(size());
    for (int city = 0; city < size(); ++city) {
      std::iota(others.begin(), others.end(), 0);
      std::swap(others[0], others[city]);
      const auto first = others.begin() + 1, end = first + std::min(kNearest, size() - 1);
      std::ranges::partial_sort(first, end, others.end(), {},
                                [&](int other) { return distance(city, other); });
      nearest_.emplace_back(first, end);
    }
  }

  int size() const { return static_cast<int>(x_.size()); }

  double distance(int a, int b) const {
    const double dx = x_[a] - x_[b], dy = y_[a] - y_[b];
    return std::sqrt(dx * dx + dy * dy);
  }

  // Good tours join near cities, but a cluster needs some long legs too.
  int draw_partner(int city, ges::Random& random) const {
    return random.below(kDrawsForEachFar) == 0 ? random.other(size(), city)
                                               : random.pick(nearest_[city]);
  }

 private:
  // Nearly every leg of a good tour leads to one of a city's eight nearest.
  static constexpr int kNearest = 8, kDrawsForEachFar = 16;

  std::vector<double> x_, y_;
  std::vector<std::vector<int>> nearest_;
};

// The state: the cities in order, and as a cache the place of each.
struct Tour {
  std::vector<int> cities, places;

  int size() const { return static_cast<int>(cities.size()); }
  // From up to one round before the array, or after it. A division would take longer than a delta.
  int wrapped(int place) const { return place + size() * ((place < 0) - (place >= size())); }
  int at(int place) const { return cities[wrapped(place)]; }

  // Turns round the stretch from `first` to `last`, which may pass the end of the array.
  void reverse(int first, int last) {
    for (int swaps = (wrapped(last - first) + 1) / 2; swaps > 0; --swaps) {
      const int i = wrapped(first++), j = wrapped(last--);
      std::swap(cities[i], cities[j]);
      places[cities[i]] = i;
      places[cities[j]] = j;
    }
  }

  bool operator==(const Tour&) const = default;
};

// Cuts the legs that leave the places i and j, and joins the ends the other way.
struct TwoOpt {
  static constexpr const char* name = "2-opt";
  const Map& map;

  struct Move {
    const Map& map;
    int i, j;  // i < j

    bool can_be_applied(const Tour& tour) const { return j - i > 1 && j - i < tour.size() - 1; }

    double cost(const Tour& tour) const {
      const int a = tour.at(i), b = tour.at(i + 1), c = tour.at(j), d = tour.at(j + 1);
      return map.distance(a, c) + map.distance(b, d) - map.distance(a, b) - map.distance(c, d);
    }

    // Turning either side gives the same round trip. The move is its own reverse.
    Move apply(Tour& tour) const {
      2 * (j - i) <= tour.size() ? tour.reverse(i + 1, j) : tour.reverse(j + 1, i);
      return *this;
    }
  };

  Move draw(const Tour& tour, ges::Random& random) const {
    const int city = random.below(tour.size()), side = random.coin();
    const int i = tour.wrapped(tour.places[city] - side);
    const int j = tour.wrapped(tour.places[map.draw_partner(city, random)] - side);
    return {map, std::min(i, j), std::max(i, j)};
  }
};

// Carries up to three cities past the next `passed`, and perhaps turns them round.
struct OrOpt {
  static constexpr const char* name = "or-opt";
  const Map& map;

  struct Move {
    const Map& map;
    int first, length, passed;
    bool turned;

    bool can_be_applied(const Tour& tour) const {
      return passed > 0 && length + passed < tour.size();
    }

    double cost(const Tour& tour) const {
      const int last = first + length - 1;
      const int before = tour.at(first - 1), after = tour.at(last + 1);
      const int head = tour.at(first), tail = tour.at(last);
      const int left = tour.at(last + passed), right = tour.at(last + passed + 1);
      const double taken_out =
          map.distance(before, after) - map.distance(before, head) - map.distance(tail, after);
      return taken_out - map.distance(left, right) + map.distance(left, turned ? tail : head) +
             map.distance(turned ? head : tail, right);
    }

    void apply(Tour& tour) const {
      const int last = first + length + passed - 1;
      tour.reverse(first, last);
      tour.reverse(first, first + passed - 1);
      if (!turned) tour.reverse(first + passed, last);
    }
  };

  // Either way round, the first city ends up beside its partner.
  Move draw(const Tour& tour, ges::Random& random) const {
    const int first = random.below(tour.size()), length = 1 + random.below(3);
    const bool turned = random.coin();
    const int left = tour.places[map.draw_partner(tour.at(first), random)] - turned;
    return {map, first, length, tour.wrapped(left - first) - (length - 1), turned};
  }
};

struct Problem {
  using State = Tour;

  explicit Problem(Map given) : map(std::move(given)) {}

  ges::Evaluation evaluate(const Tour& tour) const {
    double length = map.distance(tour.cities.back(), tour.cities.front());
    for (int i = 1; i < tour.size(); ++i)
      length += map.distance(tour.cities[i - 1], tour.cities[i]);
    return {.cost = length, .objective = length, .feasible = true};
  }

  ges::Encoded encode(const Tour& tour) const { return {tour.cities.begin(), tour.cities.end()}; }

  Tour decode(const ges::Encoded& data) const {
    Tour tour{{data.begin(), data.end()}, std::vector<int>(data.size())};
    for (int i = 0; i < tour.size(); ++i) tour.places[tour.cities[i]] = i;
    return tour;
  }

  const Map map;
  const std::tuple<TwoOpt, OrOpt> neighborhoods{{map}, {map}};
  const std::tuple<> local_searches{};
};

// Without these the search would still run, only more slowly, so a slip in a name would not show.
static_assert(ges::CostedMove<TwoOpt::Move, Tour> && ges::CostedMove<OrOpt::Move, Tour>);

inline ges::Solver* make_solver(std::vector<double> x, std::vector<double> y) {
  return new ges::SolverFor<Problem>(Map(std::move(x), std::move(y)));
}

}  // namespace tsp
