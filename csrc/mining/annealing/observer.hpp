// What watches an annealing of an allocation, and keeps the best of it.
#pragma once

#include <cstddef>
#include <unordered_set>

#include "mining/annealing/parameters.hpp"

namespace mining {

// The best real plan that one call of the search has seen.
struct Incumbent {
  Plan plan;
  ges::Evaluation evaluation;

  void offer(Plan other);
};

// Follows one annealing: raises the prices as it cools, and keeps the best allocation.
//
// The best pooled allocation may not pack onto its trucks, where a slightly worse one does. So it
// also packs up to `most_packed` allocations that promise a new record.
struct Observer {
  const Parameters& parameters;
  Snapshot best;
  Incumbent& incumbent;
  ges::Evaluation record;  // of the whole run
  std::size_t most_packed = 0;
  ges::Evaluation evaluation{};        // of `best`
  std::unordered_set<float> packed{};  // the gains on the record, which tell allocations apart

  void cooled(Allocation& state, double progress, double temperature) const;

  void moved(const Allocation& state) {
    const ges::Evaluation now = state.evaluation();
    if (now.beats(evaluation)) {
      evaluation = now;
      state.copy_to(best);
    }
    if (now.cost < record.cost && packed.size() < most_packed) pack_if_promising(state);
  }

  // A pooled cost bounds what packing the same trips can give.
  bool may_pack_better() const {
    return !(evaluation.feasible && record.feasible) || is_promising(evaluation.cost);
  }

 private:
  bool is_promising(double cost) const;
  void pack_if_promising(const Allocation& state);
};

}  // namespace mining
