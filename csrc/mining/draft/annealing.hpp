// The default local search: anneal with like trucks pooled, pack the trips, anneal truck by truck.
#pragma once

#include <algorithm>
#include <cmath>
#include <tuple>

#include "ges/annealing.hpp"
#include "ges/checker.hpp"
#include "mining/draft/exchange.hpp"
#include "mining/draft/packing.hpp"
#include "mining/draft/reload.hpp"
#include "mining/draft/relocate.hpp"
#include "mining/evaluator.hpp"

namespace mining {

// Raises the prices as the search cools, and keeps the best draft by the true objective.
struct Keeper {
  Sketch best;
  ges::Evaluation evaluation;

  void cooled(Draft& draft, double progress, double temperature) const {
    const auto between = [&](double first, double last) {
      return first * std::pow(last / first, progress);
    };
    const Scales& scales = draft.scales;
    // The temperature that production and the limits feel, in tonnes.
    const double tonnes = scales.trip * between(TUNE("TH0", 0.5), TUNE("TH1", 0.03));
    const double a_tonne = temperature / tonnes;
    draft.set_prices(
        {.production = a_tonne < scales.tonne ? a_tonne / scales.tonne : 1,
         .limit = a_tonne * between(TUNE("K0", 1.5), TUNE("K1", 15)),
         .blend_limit = temperature / between(TUNE("B0", 0.3) * scales.shovel, TUNE("B1", 0.03) * scales.trip)});
  }

  void moved(const Draft& draft) {
    const ges::Evaluation now = draft.evaluation();
    if (!now.beats(evaluation)) return;
    evaluation = now;
    draft.copy_to(best);
  }
};

class Annealing {
 public:
  static constexpr const char* name = "annealing";
  const std::tuple<ToSimilarPit, ToAnyPit, OtherShovel, OtherTrucks, OtherHaul, AddOrDrop, TradeTrips>
      guided{};

  Annealing(const Mine& mine)
      : mine_(mine),
        scales_(mine),
        pooled_(mine, Fleet::kLikeTrucks),
        single_(mine, Fleet::kSingleTrucks) {}

  void improve(Plan& plan, ges::Context& context) const {
    ges::Random& random = context.random;
    const double soft = TUNE("HOT", 0.1) * scales_.coarse;
    const double hard = std::max(soft, scales_.tonne * scales_.trip * TUNE("TH0", 0.5));
    ges::Cooling cooling{.hot = random.uniform() < TUNE("PH", 0.0) ? soft * std::pow(hard / soft, random.uniform()) : soft,
                         .cold = TUNE("COLD", 0.05) * scales_.fine,
                         .from = random.uniform() < TUNE("PR", 0.0) ? random.uniform() * TUNE("RMAX", 0.7) : 0,
                         .steps = static_cast<std::uint64_t>(context.steps * TUNE("S1", 1)),
                         .seconds = context.watch.remaining() / 3};
    Sketch sketch = sketch_of(plan, single_);
    if (random.uniform() >= TUNE("PS", 0.0)) {
      const Keeper relaxed = run(pooled_, sketch_of(plan, pooled_), cooling, context);
      sketch = Packer(mine_, pooled_, relaxed.best).packed();
      plan = plan_of(sketch);
      if (!relaxed.evaluation.beats(context.best)) return;
      const ges::Evaluation packed = evaluate(plan);
      if (packed.feasible && packed.objective <= relaxed.evaluation.objective + 1e-6) return;
      cooling.from = std::max(cooling.from, std::lerp(TUNE("F0", 0.3), TUNE("F1", 0.9), random.uniform()));
    }
    cooling.steps = static_cast<std::uint64_t>(context.steps * TUNE("S2", 1) * (1 - cooling.from));
    cooling.seconds = context.watch.remaining() * 0.9;
    plan = plan_of(run(single_, sketch, cooling, context).best);
  }

  void check(const Plan& plan, int rounds, ges::Random& random, ges::Checked& checked) const {
    const auto rebuild = [](const Draft& draft) {
      Sketch sketch;
      draft.copy_to(sketch);
      return Draft(draft.mine, draft.scales, draft.fleet, sketch, draft.prices());
    };
    for (const Fleet* fleet : {&pooled_, &single_}) {
      const Draft draft(mine_, scales_, *fleet, sketch_of(plan, *fleet), {0.25, 3, 2});
      ges::check_moves(draft, guided, rebuild, std::mem_fn(&Draft::search_cost),
                       std::mem_fn(&Draft::same_as), rounds, random, checked);
    }
  }

 private:
  Keeper run(const Fleet& fleet, const Sketch& start, const ges::Cooling& cooling,
             ges::Context& context) const {
    Draft draft(mine_, scales_, fleet, start);
    Keeper keeper{start, {}};
    ges::anneal(draft, guided, cooling, context, keeper);
    return keeper;
  }

  Sketch sketch_of(const Plan& plan, const Fleet& fleet) const {
    Sketch sketch;
    for (int s = 0; s < mine_.shovel_count; ++s) sketch.places.push_back(plan.place(s));
    for (const Cell cell : mine_.cells) {
      if (plan.trips(cell) == 0) continue;
      sketch.hauls.push_back({cell.shovel, fleet.pool_of[cell.truck], plan.trips(cell)});
    }
    return sketch;
  }

  Plan plan_of(const Sketch& sketch) const {
    Plan plan(mine_, sketch.places);
    for (const Haul& haul : sketch.hauls) plan.add_trips({haul.shovel, haul.pool}, haul.trips);
    return plan;
  }

  const Mine& mine_;
  const Scales scales_;
  const Fleet pooled_, single_;
};

}  // namespace mining
