// The default local search: anneal with like trucks pooled, pack the trips, anneal truck by truck.
#pragma once

#include <functional>
#include <tuple>

#include "ges/annealing.hpp"
#include "ges/checker.hpp"
#include "mining/draft/exchange.hpp"
#include "mining/draft/keepers.hpp"
#include "mining/draft/reload.hpp"
#include "mining/draft/relocate.hpp"
#include "mining/draft/relocate_two.hpp"
#include "mining/draft/reroster.hpp"

namespace mining {

class Annealing {
 public:
  static constexpr const char* name = "annealing";
  const std::tuple<ToSimilarPit, ToAnyPit, ToTwoPits, OtherShovel, OtherTrucks, OtherHaul,
                   AddOrDrop, TradeTrips, CopyRoster>
      guided;

  Annealing(const Mine& mine)
      : guided({}, {}, ToTwoPits(mine), {}, {}, {}, {}, {}, {}),
        mine_(mine),
        scales_(mine),
        pooled_(mine, Fleet::kLikeTrucks),
        single_(mine, Fleet::kSingleTrucks) {}

  void improve(Plan& plan, ges::Context& context) const {
    const Style style(mine_, scales_, context.best, context.random);
    Finest finest{plan, {}};
    Keeper keeper{style, sketch_of(plan, single_)};
    if (style.pooled) {
      // Packing costs about as much as a move for each cell of the plan.
      const auto allowance = static_cast<std::size_t>(style.length * context.steps /
                                                      (2 * mine_.shovel_count * mine_.row_length));
      PackingKeeper relaxed{{style, sketch_of(plan, pooled_)}, finest, context.best, allowance};
      anneal(pooled_, relaxed, {style.hot, style.cold_pooled, style.from},
             {.steps = 0.5, .time = 0.3}, context);
      keeper.best = Packer(mine_, pooled_, relaxed.best).packed();
      finest.offer(plan_of(keeper.best, mine_));
      if (!relaxed.may_pack_better()) {
        plan = finest.plan;
        return;
      }
    }
    const double from = style.pooled ? style.from_once_packed : style.from;
    anneal(single_, keeper, {style.hot, style.cold, from}, {.steps = 1, .time = 0.9}, context);
    finest.offer(plan_of(keeper.best, mine_));
    plan = finest.plan;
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
  // Of the steps for a whole cooling, and of the run's remaining time.
  struct Share {
    double steps, time;
  };

  void anneal(const Fleet& fleet, auto& keeper, ges::Cooling cooling, Share share,
              ges::Context& context) const {
    Draft draft(mine_, scales_, fleet, keeper.best);
    draft.pinned = keeper.style.pinned;
    const double steps = share.steps * keeper.style.length * context.steps;
    cooling.steps = static_cast<std::uint64_t>((1 - cooling.from) * steps);
    cooling.seconds = share.time * context.watch.remaining();
    ges::anneal(draft, guided, cooling, context, keeper);
  }

  const Mine& mine_;
  const Scales scales_;
  const Fleet pooled_, single_;
};

}  // namespace mining
