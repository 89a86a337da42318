// A truck copies another's whole roster. A full roster is hard to come by one trip at a time, and
// this passes one on intact.
#pragma once

#include <array>
#include <span>

#include "mining/annealing/allocation.hpp"

namespace mining {

struct RosterChange {
  // So many more trips to a shovel, or fewer.
  struct Change {
    int shovel, trips;
  };

  // Keeps the move a small value. Rosters that differ at more shovels are not copied.
  static constexpr int kMostChanges = 8;

  int pool = 0, count = 0;
  std::array<Change, kMostChanges> slots{};

  std::span<const Change> changes() const { return std::span(slots).first(count); }

  bool can_be_applied(const Allocation&) const { return count > 0; }

  double cost(const Allocation& state, double limit = ges::kInfinity) const {
    const double capacity = state.fleet.pools[pool].capacity;
    double delta = 0, longer = 0;
    std::array<Dig, kMostChanges> digs;
    int dug = 0;
    Allocation::Tonnes output = state.output();
    for (const auto& [shovel, trips] : changes()) {
      const double more = trips * capacity;
      delta += state.shovel_delta(shovel, state.place(shovel), state.tonnes(shovel) + more);
      output[state.material(shovel)] += more;
      longer += trips * state.trip_minutes(state.place(shovel), pool);
      digs[dug++] = {state.place(shovel), more};
    }
    delta += state.pool_delta(pool, longer) + state.production_delta(output) +
             state.pits_delta(std::span(digs).first(dug));
    if (delta - state.blend_cost() > limit) return ges::kInfinity;
    return delta + state.blend_delta(output[kOre], [&](int g) {
      double surplus = 0;
      for (const auto& [shovel, trips] : changes()) {
        surplus += trips * state.mine.excess(state.place(shovel))[g];
      }
      return capacity * surplus;
    });
  }

  RosterChange apply(Allocation& state) const {
    RosterChange reverse{pool};
    for (const auto& [shovel, trips] : changes()) {
      state.add({shovel, pool, trips});
      state.update_shovel(shovel);
      reverse.slots[reverse.count++] = {shovel, -trips};
    }
    state.update_pool(pool);
    state.update_output();
    return reverse;
  }
};

struct CopyRoster {
  static constexpr const char* name = "copy roster";

  RosterChange draw(const Allocation& state, ges::Random& random) const {
    const bool pooled = state.fleet.size() < state.mine.truck_count;
    if (pooled || state.hauls().empty()) return {};
    const Haul model = random.pick(state.hauls());
    RosterChange move{random.pick(state.fleet.pools_of[model.shovel])};
    for (int s = 0; s < state.mine.shovel_count; ++s) {
      const int more = state.trips(s, model.pool) - state.trips(s, move.pool);
      if (more == 0) continue;
      if (!state.fits(move.pool, s) || move.count == std::ssize(move.slots)) return {};
      move.slots[move.count++] = {s, more};
    }
    return move;
  }
};

}  // namespace mining
