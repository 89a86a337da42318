// A problem as the searches see it, with its types erased. So each search is compiled once, and
// serves every problem, those of plug-ins too. solver.hpp implements it for any `Problem`.
//
// A virtual call does a whole mutation, evaluation or local search. Within it, moves are values.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "ges/chain.hpp"
#include "ges/context.hpp"
#include "ges/erased.hpp"
#include "ges/hooks.hpp"
#include "ges/mutator.hpp"
#include "ges/objectives.hpp"

namespace ges {

// What a problem's components and hooks say of it.
struct Traits {
  Names neighborhoods, local_searches;
  std::vector<Names> guided;  // by local search
  Names hooks;                // all that were found, for a person to read

  bool calls_user = false;
  bool needs_gil = false;
  bool noisy = false;
  bool constrained = false;
  bool batched = false;
  bool recombines = false;
  bool compares = false;
  bool distinct_costs = false;
  bool own_mutator = false;
  bool chains = false;            // of its own
  std::vector<double> hit_rates;  // empty unless it is `Thinning`
  double solutions = kInfinity;
};

// So many random moves from one neighbourhood.
struct Burst {
  int neighborhood, moves;
};

struct Evaluated {
  Solution solution;
  Evaluation evaluation;

  // A solution is stored as its problem encodes it, which does not depend on its caches.
  void serialize(Archive& archive, const auto& problem) {
    Encoded data = solution.empty() ? Encoded() : problem.encode(solution);
    archive("solution", data)("evaluation", evaluation);
    if (archive.reading() && !data.empty()) solution = problem.decode(data);
  }
};

class AnyProblem {
 public:
  virtual ~AnyProblem() = default;

  const Traits& traits() const { return traits_; }

  virtual Solution decode(const Encoded& data) const = 0;
  virtual Encoded encode(const Solution& solution) const = 0;

  virtual Evaluation evaluate(const Solution& solution) const = 0;
  // In one call, if the problem is `batched`.
  virtual std::vector<Evaluation> evaluate_all(std::span<const Solution* const> all) const = 0;

  // Says whether any move could be applied.
  virtual bool shake(Solution& solution, std::span<const Burst> bursts, Random& random) const = 0;
  // Copies the parent, shakes the copy, and evaluates it if that changed it. One call for all three
  // is a tenth quicker where offspring are cheap. A cost above the limit may be inexact.
  virtual bool breed(const Solution& parent, std::span<const Burst> bursts, Random& random,
                     double limit, Evaluated& child) const = 0;
  virtual std::unique_ptr<Mutator> mutator(const Mutator::Options& options) const = 0;
  virtual std::unique_ptr<Chain> chain(const Chain::Options& options) const = 0;
  virtual void improve(int local_search, Solution& solution, Context& context) const = 0;

  // Without their hooks these give false, do nothing, give an empty function, and give null.
  virtual bool same(const Solution& a, const Solution& b) const = 0;
  virtual void recombine(Solution& child, const Solution& other, Random& random) const = 0;
  virtual Assembler<Solution> assembler(int local_search, Team& team, Watch& watch) const = 0;
  virtual std::unique_ptr<Objectives> objectives() const = 0;

  // Tests the moves of every neighbourhood and local search, from the given solution.
  virtual Checked check(const Encoded& solution, int rounds, std::uint64_t seed) const = 0;

 protected:
  Traits traits_;
};

}  // namespace ges
