// The walk: an evolution strategy with one parent, which anneals, and learns which moves pay.
//
// This runs it to its end and keeps its checkpoints. A `Brood` evaluates the offspring that a
// `BudgetedWalker` hands out, and the algorithm itself is the `Walker` inside that.
#pragma once

#include <memory>
#include <span>

#include "ges/searches/search.hpp"
#include "ges/searches/walk/parameters.hpp"

namespace ges {

class Brood;
class BudgetedWalker;

class Walk {
 public:
  using Parameters = WalkParameters;
  static constexpr const char* name = "walk";

  Walk(const AnyProblem& problem, const Settings& settings, const Parameters& parameters,
       Record& record);
  ~Walk();

  // It starts from the best of the given solutions, unless the monitor has a state to resume.
  void run(std::span<const Encoded> solutions);
  Census census() const;

 private:
  void reset();
  void serialize(Archive& archive);

  const AnyProblem& problem_;
  const Settings settings_;
  const Parameters parameters_;
  Record& record_;
  std::unique_ptr<BudgetedWalker> walker_;
  std::unique_ptr<Brood> brood_;
};

static_assert(Search<Walk>);

}  // namespace ges
