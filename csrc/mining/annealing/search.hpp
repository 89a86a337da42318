// The default local search: choose the pits, find whole trips for them, and anneal truck by truck.
#pragma once

#include <functional>
#include <optional>
#include <tuple>
#include <utility>

#include "ges/checker.hpp"
#include "ges/local/annealing.hpp"
#include "mining/annealing/copy_roster.hpp"
#include "mining/annealing/exchange.hpp"
#include "mining/annealing/observers.hpp"
#include "mining/annealing/rebalance.hpp"
#include "mining/annealing/reload.hpp"
#include "mining/annealing/relocate.hpp"
#include "mining/annealing/relocate_two.hpp"
#include "mining/linear/dive.hpp"

namespace mining {

class Annealing {
 public:
  static constexpr const char* name = "annealing";
  const std::tuple<ToSimilarPit, ToAnyPit, ToTwoPits, OtherShovel, OtherTrucks, OtherHaul,
                   AddOrDrop, TradeTrips, CopyRoster, TradeLoads, OtherSizes, FillTime, GatherTime>
      neighborhoods;

  Annealing(const Model& model)
      : neighborhoods({}, {}, ToTwoPits(model.mine), {}, {}, {}, {}, {}, {}, {}, {}, {}, {}),
        model_(model),
        mine_(model.mine),
        scales_(model.scales),
        pooled_(model.pooled),
        single_(model.single) {}

  std::vector<std::string> guided() const { return ges::names(neighborhoods); }

  void improve(Plan& plan, ges::Context& context) const {
    const Parameters parameters(model_, context.best, context.random);
    if (parameters.returns) return_to_running_pits(plan);
    Incumbent incumbent{plan, {}};
    if (std::optional<Snapshot> start = prepare(parameters, incumbent, context)) {
      Observer observer{parameters, std::move(*start)};
      const double from = parameters.pooled ? parameters.from_once_packed : parameters.from;
      anneal(single_, observer, {parameters.hot, parameters.cold, from}, {.steps = 1, .time = 0.9},
             context);
      incumbent.offer(plan_of(observer.best, mine_));
    }
    plan = incumbent.plan;
  }

  void check(const Plan& plan, int rounds, ges::Random& random, ges::Checked& checked) const {
    const auto rebuild = [](const Allocation& state) {
      Snapshot snapshot;
      state.copy_to(snapshot);
      return Allocation(state.mine, state.scales, state.fleet, snapshot, state.prices());
    };
    for (const Fleet* fleet : {&pooled_, &single_}) {
      const Allocation state(mine_, scales_, *fleet, snapshot_of(plan, *fleet), {0.25, 3, 2, 0.5});
      ges::check_moves(state, neighborhoods, rebuild, std::mem_fn(&Allocation::search_cost),
                       std::mem_fn(&Allocation::same_as), rounds, random, checked);
    }
  }

 private:
  // Of the steps for a whole cooling, and of the run's remaining time.
  struct Share {
    double steps, time;
  };

  // The trips of single trucks to anneal, or none if those could not set a record.
  std::optional<Snapshot> prepare(const Parameters& parameters, Incumbent& incumbent,
                                  ges::Context& context) const {
    if (!parameters.pooled) return snapshot_of(incumbent.plan, single_);
    Snapshot pooled = snapshot_of(incumbent.plan, pooled_);
    if (parameters.linear) {
      PitChoice::Settings settings = parameters.pit_choice;
      settings.steps *= context.steps;
      settings.seconds = 0.3 * context.watch.remaining();
      PitChoice(model_, settings, context).improve(pooled);
    }
    if (parameters.dive_steps > 0) {
      const double record = context.best.feasible ? context.best.cost : ges::kInfinity;
      return RosterDive(model_, context)
          .run(assignment_of(pooled), record, parameters.dive_steps * context.steps,
               0.5 * context.watch.remaining());
    }
    // Packing costs about as much as a move for each cell of the plan.
    const auto allowance = static_cast<std::size_t>(parameters.length * context.steps /
                                                    (2 * mine_.shovel_count * mine_.row_length));
    PackingObserver observer{{parameters, std::move(pooled)}, incumbent, context.best, allowance};
    anneal(pooled_, observer, {parameters.hot, parameters.cold_pooled, parameters.from},
           {.steps = 0.5, .time = 0.3}, context);
    Snapshot packed = Packer(mine_, pooled_, observer.best).packed();
    incumbent.offer(plan_of(packed, mine_));
    if (!observer.may_pack_better()) return std::nullopt;
    return packed;
  }

  // Each shovel goes back to where the running plan has it, with its trips, or else stops.
  void return_to_running_pits(Plan& plan) const {
    const auto is_back = [&](int s) {
      return mine_.places[plan.place(s)].pit == mine_.shovels[s].running_pit;
    };
    for (int s = 0; s < mine_.shovel_count; ++s) {
      for (int place = 0; place < mine_.pit_places && !is_back(s); ++place) {
        if (mine_.places[place].pit != mine_.shovels[s].running_pit || !mine_.can_work(s, place))
          continue;
        const int other = plan.occupant(place);
        if (other < 0 || !is_back(other)) plan.move(s, place);
      }
    }
    for (int s = 0; s < mine_.shovel_count; ++s) {
      if (!mine_.can_work(s, plan.place(s))) plan.clear(s);
    }
  }

  void anneal(const Fleet& fleet, auto& observer, ges::Cooling cooling, Share share,
              ges::Context& context) const {
    Allocation state(mine_, scales_, fleet, observer.best);
    state.pinned = observer.parameters.pinned;
    state.scarce = !observer.parameters.goals_met;
    const double steps = share.steps * observer.parameters.length * context.steps;
    cooling.steps = static_cast<std::uint64_t>((1 - cooling.from) * steps);
    cooling.seconds = share.time * context.watch.remaining();
    ges::anneal(state, neighborhoods, cooling, context, observer);
  }

  const Model& model_;
  const Mine& mine_;
  const Scales& scales_;
  const Fleet &pooled_, &single_;
};

}  // namespace mining
