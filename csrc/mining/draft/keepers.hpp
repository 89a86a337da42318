// What watches an annealing of a draft, and keeps the best of it.
#pragma once

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "mining/draft/packing.hpp"
#include "mining/draft/style.hpp"
#include "mining/evaluator.hpp"

namespace mining {

// Costs that differ by less than this are equal but for rounding.
inline constexpr double kSameCost = 1e-6;

// The best real plan that one call of the search has seen.
struct Finest {
  Plan plan;
  ges::Evaluation evaluation;

  void offer(Plan other) {
    const ges::Evaluation own = evaluate(other);
    if (!own.beats(evaluation)) return;
    plan = std::move(other);
    evaluation = own;
  }
};

// Follows one annealing: raises the prices as it cools, and keeps the best draft.
struct Keeper {
  const Style& style;
  Sketch best;
  ges::Evaluation evaluation{};

  void cooled(Draft& draft, double progress, double temperature) const {
    draft.set_prices(style.prices(progress, temperature));
  }

  void moved(const Draft& draft) {
    const ges::Evaluation now = draft.evaluation();
    if (!now.beats(evaluation)) return;
    evaluation = now;
    draft.copy_to(best);
  }
};

// The best pooled draft may not pack onto its trucks, where a slightly worse one does. So this also
// packs, as far as its allowance goes, each draft that promises a new record.
struct PackingKeeper : Keeper {
  Finest& finest;
  ges::Evaluation record;
  std::size_t allowance;
  std::unordered_set<float> tried{};

  void moved(const Draft& draft) {
    Keeper::moved(draft);
    const ges::Evaluation now = draft.evaluation();
    if (tried.size() < allowance && record.feasible && now.feasible && is_promising(now.cost)) {
      pack(draft, now.cost);
    }
  }

  // A pooled cost bounds what packing the same trips can give.
  bool may_pack_better() const {
    return !(evaluation.feasible && record.feasible) || is_promising(evaluation.cost);
  }

  bool is_promising(double cost) const {
    const double found = finest.evaluation.feasible ? finest.evaluation.cost : ges::kInfinity;
    return cost < std::min(record.cost, found) - kSameCost;
  }

  [[gnu::noinline]] void pack(const Draft& draft, double cost) {
    if (!tried.insert(static_cast<float>(record.cost - cost)).second) return;
    Sketch sketch;
    draft.copy_to(sketch);
    finest.offer(plan_of(Packer(draft.mine, draft.fleet, sketch).packed(), draft.mine));
  }
};

}  // namespace mining
