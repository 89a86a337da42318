// The several objectives of a problem that has trade-offs. All are to be low.
#pragma once

#include <concepts>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "ges/erased.hpp"
#include "ges/random.hpp"

namespace ges {

// A value for each objective.
using Point = std::span<const double>;

class Objectives {
 public:
  // Moves from one solution, of which only those are wanted whose points pass a test.
  struct Screening {
    const Solution& from;
    Point point;  // of that solution
    int neighborhood, moves;
    std::function<bool(Point)> passes;
  };

  virtual ~Objectives() = default;

  virtual int count() const = 0;

  // One point after another. That of an infeasible solution is infinite.
  virtual std::vector<double> evaluate(std::span<const Solution* const> solutions) = 0;

  // Whether deltas can price that neighbourhood's moves.
  virtual bool screens(int /*neighborhood*/) const { return false; }
  // If so, this adds the feasible neighbours that pass, and gives the count of moves priced.
  virtual int screen(const Screening&, std::vector<Solution>& /*passed*/, Random&) { return 0; }
};

// A hook. It may give null, for an instance that has one objective.
template <class P>
concept MultiObjective = requires(const P problem) {
  { problem.objectives() } -> std::same_as<std::unique_ptr<Objectives>>;
};

}  // namespace ges
