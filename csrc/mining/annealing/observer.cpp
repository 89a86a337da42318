#include "mining/annealing/observer.hpp"

#include <algorithm>
#include <utility>

#include "mining/annealing/packing.hpp"
#include "mining/evaluator.hpp"

namespace mining {

void Incumbent::offer(Plan other) {
  const ges::Evaluation own = evaluate(other);
  if (!own.beats(evaluation)) return;
  plan = std::move(other);
  evaluation = own;
}

void Observer::cooled(Allocation& state, double progress, double temperature) const {
  state.set_prices(parameters.prices(progress, temperature));
}

bool Observer::is_promising(double cost) const {
  const double found = incumbent.evaluation.feasible ? incumbent.evaluation.cost : ges::kInfinity;
  return cost < std::min(record.cost, found) - kSameCost;
}

[[gnu::noinline]] void Observer::pack_if_promising(const Allocation& state) {
  const ges::Evaluation now = state.evaluation();
  if (!record.feasible || !now.feasible || !is_promising(now.cost)) return;
  if (!packed.insert(static_cast<float>(record.cost - now.cost)).second) return;
  Snapshot snapshot;
  state.copy_to(snapshot);
  incumbent.offer(plan_of(pack(state.mine, state.fleet, snapshot), state.mine));
}

}  // namespace mining
