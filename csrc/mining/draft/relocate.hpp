// A shovel of a draft goes to another pit, and a shovel that stood there takes its place.
#pragma once

#include "mining/draft/draft.hpp"

namespace mining {

struct Relocation {
  int from, to;  // places; a shovel stands at `from`

  bool can_be_applied(const Draft& draft) const {
    const int other = draft.occupant(to);
    return !draft.pinned && from != to &&
           (draft.mine.is_pit(to) || draft.tonnes(draft.occupant(from)) == 0) &&
           (draft.mine.is_pit(from) || other < 0 || draft.tonnes(other) == 0);
  }

  double cost(const Draft& draft, double limit = ges::kInfinity) const {
    const int mover = draft.occupant(from), other = draft.occupant(to);
    const Pit &origin = draft.mine.pits[from], &goal = draft.mine.pits[to];
    const double moved = draft.tonnes(mover) - (other < 0 ? 0 : draft.tonnes(other));

    double delta = draft.shovel_delta(mover, to, draft.tonnes(mover));
    if (other >= 0) delta += draft.shovel_delta(other, from, draft.tonnes(other));
    Draft::Tonnes output = draft.output();
    if (origin.material != goal.material) {
      output[origin.material] -= moved;
      output[goal.material] += moved;
      delta += draft.production_delta(output);
    }
    delta += draft.blend_delta(output[kOre], from, -moved, to, moved);
    if (delta - draft.fleet_slack() > limit) return ges::kInfinity;

    const double longer = goal.trip_minutes - origin.trip_minutes;
    for (int pool = 0; pool < draft.fleet.size(); ++pool) {
      const int trips = draft.trips(mover, pool) - (other < 0 ? 0 : draft.trips(other, pool));
      if (trips != 0) delta += draft.pool_delta(pool, trips * longer);
    }
    return delta;
  }

  Relocation apply(Draft& draft) const {
    draft.trade_places(from, to);
    draft.settle_output();
    return {to, from};
  }
};

struct ToAnyPit {
  static constexpr const char* name = "any pit";

  Relocation draw(const Draft& draft, ges::Random& random) const {
    return {draft.place(random.below(draft.mine.shovel_count)),
            random.below(draft.mine.place_count)};
  }
};

struct ToSimilarPit {
  static constexpr const char* name = "similar pit";

  Relocation draw(const Draft& draft, ges::Random& random) const {
    const int from = draft.place(random.below(draft.mine.shovel_count));
    const auto& similar = draft.scales.similar[from];
    return {from, similar[random.below(1 + random.below(similar.size()))]};
  }
};

}  // namespace mining
