// A truck copies another's whole roster. A full hour is hard to come by one trip at a time, and
// this passes one on intact.
#pragma once

#include <array>
#include <span>

#include "mining/draft/draft.hpp"

namespace mining {

struct Reroster {
  // So many more trips to a shovel, or fewer.
  struct Change {
    int shovel, trips;
  };

  int pool = 0, count = 0;
  std::array<Change, 8> slots{};

  std::span<const Change> changes() const { return std::span(slots).first(count); }

  bool can_be_applied(const Draft&) const { return count > 0; }

  double cost(const Draft& draft, double limit = ges::kInfinity) const {
    const double capacity = draft.fleet.pools[pool].capacity;
    double delta = 0, longer = 0;
    Draft::Tonnes output = draft.output();
    for (const auto& [shovel, trips] : changes()) {
      const double more = trips * capacity;
      delta += draft.shovel_delta(shovel, draft.place(shovel), draft.tonnes(shovel) + more);
      output[draft.pit(shovel).material] += more;
      longer += trips * draft.pit(shovel).trip_minutes;
    }
    delta += draft.pool_delta(pool, longer) + draft.production_delta(output);
    if (delta - draft.blend_cost() > limit) return ges::kInfinity;
    return delta + draft.blend_delta(output[kOre], [&](int g) {
      double surplus = 0;
      for (const auto& [shovel, trips] : changes()) {
        surplus += trips * draft.mine.excess(draft.place(shovel))[g];
      }
      return capacity * surplus;
    });
  }

  Reroster apply(Draft& draft) const {
    Reroster reverse{pool};
    for (const auto& [shovel, trips] : changes()) {
      draft.add({shovel, pool, trips});
      draft.settle_shovel(shovel);
      reverse.slots[reverse.count++] = {shovel, -trips};
    }
    draft.settle_pool(pool);
    draft.settle_output();
    return reverse;
  }
};

struct CopyRoster {
  static constexpr const char* name = "copy roster";

  Reroster draw(const Draft& draft, ges::Random& random) const {
    const bool pooled = draft.fleet.size() < draft.mine.truck_count;
    if (pooled || draft.hauls().empty()) return {};
    const Haul model = random.pick(draft.hauls());
    Reroster move{random.pick(draft.fleet.pools_of[model.shovel])};
    for (int s = 0; s < draft.mine.shovel_count; ++s) {
      const int more = draft.trips(s, model.pool) - draft.trips(s, move.pool);
      if (more == 0) continue;
      if (!draft.fits(move.pool, s) || move.count == std::ssize(move.slots)) return {};
      move.slots[move.count++] = {s, more};
    }
    return move;
  }
};

}  // namespace mining
