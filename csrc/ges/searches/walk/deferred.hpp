// Of a brood's acceptable offspring only one can replace the parent. The others' moves wait here,
// and are made again on the new parent in the next brood.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "ges/searches/walk/offspring.hpp"

namespace ges {

class DeferredMoves {
 public:
  void add(const Variation& variation) { waiting_.push_back(variation); }

  // Makes the next one that still changes something, if there is one. Each is made on top of those
  // before it, so that one brood can take them all. `step` tells one parent from the next.
  bool repeat(const Solution& parent, std::uint64_t step, const Mutator& mutator,
              Offspring& child) {
    while (!waiting_.empty()) {
      child.variation = std::move(waiting_.back());
      waiting_.pop_back();
      if (std::exchange(step_, step) != step) last_.solution = parent;
      if (!mutator.repeat(last_.solution, child.solution, child.variation.trace)) continue;
      child.origin = Offspring::Origin::kRepetition;
      last_.solution = child.solution;
      return true;
    }
    step_ = 0;
    return false;
  }

  void serialize(Archive& archive, const AnyProblem& problem, const Mutator& mutator) {
    archive("waiting", waiting_, mutator)("last", last_, problem)("step", step_);
  }

 private:
  std::vector<Variation> waiting_;
  Evaluated last_;          // the last repetition
  std::uint64_t step_ = 0;  // of the parent that it stems from, or 0
};

}  // namespace ges
