// A shovel of an allocation goes to another pit, and a shovel that stood there takes its place.
#pragma once

#include "mining/annealing/allocation.hpp"
#include "mining/sampling.hpp"

namespace mining {

struct Relocation {
  int from, to;  // places; a shovel stands at `from`

  bool can_be_applied(const Allocation& state) const {
    const auto can_go = [&](int shovel, int place) {
      return shovel < 0 || state.mine.can_go(shovel, place, state.tonnes(shovel) > 0);
    };
    return !state.pinned && from != to && can_go(state.occupant(from), to) &&
           can_go(state.occupant(to), from);
  }

  // What it adds to one trip of a pool.
  double longer(const Allocation& state, int pool) const {
    return state.trip_minutes(to, pool) - state.trip_minutes(from, pool);
  }

  double cost(const Allocation& state, double limit = ges::kInfinity) const {
    const int mover = state.occupant(from), other = state.occupant(to);
    const Place &origin = state.mine.places[from], &goal = state.mine.places[to];
    const double moved = state.tonnes(mover) - (other < 0 ? 0 : state.tonnes(other));

    double delta = state.shovel_delta(mover, to, state.tonnes(mover));
    if (other >= 0) delta += state.shovel_delta(other, from, state.tonnes(other));
    Allocation::Tonnes output = state.output();
    if (origin.material != goal.material) {
      output[origin.material] -= moved;
      output[goal.material] += moved;
      delta += state.production_delta(output);
    }
    delta += state.pits_delta({from, -moved}, {to, moved});
    delta += state.blend_delta(output[kOre], from, -moved, to, moved);
    if (delta - state.most_fleet_saving() > limit) return ges::kInfinity;

    for (int pool = 0; pool < state.fleet.size(); ++pool) {
      const int trips = state.trips(mover, pool) - (other < 0 ? 0 : state.trips(other, pool));
      if (trips != 0) delta += state.pool_delta(pool, trips * longer(state, pool));
    }
    return delta;
  }

  Relocation apply(Allocation& state) const {
    state.trade_places(from, to);
    state.update_output();
    return {to, from};
  }
};

struct ToAnyPit {
  static constexpr const char* name = "any pit";

  Relocation draw(const Allocation& state, ges::Random& random) const {
    return {state.place(random.below(state.mine.shovel_count)),
            random.below(state.mine.place_count)};
  }
};

struct ToSimilarPit {
  static constexpr const char* name = "similar pit";

  Relocation draw(const Allocation& state, ges::Random& random) const {
    const int from = state.place(random.below(state.mine.shovel_count));
    const auto& similar = state.scales.similar[from];
    return {from, similar[mostly_small(similar.size(), random)]};
  }
};

}  // namespace mining
