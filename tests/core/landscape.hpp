// A toy problem with whole costs and many local optima, which notes what a search does with it.
#pragma once

#include <atomic>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <vector>

#include "ges/solver.hpp"

namespace ges::tests {

using Digits = std::vector<int>;

inline Digits digits_of(const Encoded& data) { return {data.begin(), data.end()}; }

// Each digit has a cost of its own, and neighbours pay for their difference.
inline int height(const Digits& digits) {
  int sum = 0, place = 0, last = digits.front();
  for (const int digit : digits) {
    sum += (digit * digit * 7 + (digit + 3) * ++place * 5) % 23 + std::abs(digit - last);
    last = digit;
  }
  return sum;
}

inline std::uint64_t hash_of(const Digits& digits) {
  std::uint64_t hash = 0;
  for (const int digit : digits) hash = hash * 11 + digit;
  return Random(hash).bits();
}

struct Point {
  struct CopyCounter {
    static inline std::atomic<int> copies = 0;

    CopyCounter() = default;
    CopyCounter(const CopyCounter&) { ++copies; }
    CopyCounter(CopyCounter&&) = default;
    CopyCounter& operator=(const CopyCounter&) { return ++copies, *this; }
    CopyCounter& operator=(CopyCounter&&) = default;
  };

  Digits digits;
  CopyCounter counter{};
};

// The variant of the problem, and the notes. Only `evaluations` is kept unless `takes_notes`, which
// is for one thread.
struct Terrain {
  double unit = 1;  // of cost
  std::function<bool(const Digits&)> allows = [](const Digits&) { return true; };
  double fine = 0;  // for an infeasible solution, which the deltas leave out
  std::function<double(double)> distort = [](double delta) { return delta; };
  bool frozen = false;  // no move can be applied
  int failing_evaluation = -1;
  bool takes_notes = true;

  std::atomic<int> evaluations = 0;
  std::uint64_t path = 0;                // a hash of the solutions that moves were drawn for
  Evaluation best_evaluated, best_made;  // by a move

  Evaluation truth(const Digits& digits) const {
    const double objective = unit * height(digits);
    const bool feasible = allows(digits);
    return {feasible ? objective : objective + fine, objective, feasible};
  }

  void note(Evaluation& best, const Digits& digits) const {
    if (takes_notes && truth(digits).beats(best)) best = truth(digits);
  }
};

template <bool kDeltas>
struct SetDigit {
  Terrain* terrain;
  int place, digit;

  bool can_be_applied(const Point& point) const {
    return !terrain->frozen && digit >= 0 && digit <= 9 && digit != point.digits[place];
  }

  double cost(const Point& point) const
    requires kDeltas
  {
    Digits after = point.digits;
    after[place] = digit;
    return terrain->distort(terrain->unit * (height(after) - height(point.digits)));
  }

  void apply(Point& point) const {
    point.digits[place] = digit;
    terrain->note(terrain->best_made, point.digits);
  }
};

template <bool kDeltas>
struct Shift {
  const char* name;
  int reach;
  Terrain* terrain;

  SetDigit<kDeltas> draw(const Point& point, Random& random) const {
    if (terrain->takes_notes) terrain->path = terrain->path * 31 + hash_of(point.digits);
    const int place = random.below(point.digits.size());
    return {terrain, place, point.digits[place] + random.below(2 * reach + 1) - reach};
  }

  void list(const Point& point, auto&& visit) const {
    for (int place = 0; std::cmp_less(place, point.digits.size()); ++place) {
      for (int by = -reach; by <= reach; ++by) {
        if (visit(SetDigit<kDeltas>{terrain, place, point.digits[place] + by})) return;
      }
    }
  }
};

template <bool kDeltas>
struct Landscape {
  using State = Point;

  explicit Landscape(Terrain& given) : terrain(&given) {}

  Terrain* terrain;
  std::vector<Shift<kDeltas>> neighborhoods{{"near", 1, terrain}, {"far", 9, terrain}};
  std::tuple<> local_searches;

  Evaluation evaluate(const Point& point) const {
    if (++terrain->evaluations == terrain->failing_evaluation) throw std::runtime_error("failed");
    terrain->note(terrain->best_evaluated, point.digits);
    return terrain->truth(point.digits);
  }

  Encoded encode(const Point& point) const { return {point.digits.begin(), point.digits.end()}; }
  Point decode(const Encoded& data) const { return {digits_of(data)}; }
};

using WithDeltas = SolverFor<Landscape<true>>;
using WithoutDeltas = SolverFor<Landscape<false>>;

inline const Encoded kStart(8, 5);

// The least height of so many digits, by dynamic programming.
inline int lowest_height(std::size_t size) {
  std::vector<Digits> best(10);
  for (std::size_t place = 0; place < size; ++place) {
    std::vector<Digits> next;
    for (int digit = 0; digit <= 9; ++digit) {
      std::vector<Digits> longer = best;
      for (Digits& one : longer) one.push_back(digit);
      next.push_back(std::ranges::min(longer, {}, height));
    }
    best = next;
  }
  return height(std::ranges::min(best, {}, height));
}

}  // namespace ges::tests
