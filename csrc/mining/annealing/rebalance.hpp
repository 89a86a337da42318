// Up to four hauls change at once, so that production stays where it is. Over a long shift, the
// last gains lie between plans that all meet their goals to the tonne.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "mining/annealing/reload.hpp"
#include "mining/sampling.hpp"

namespace mining {

// Far more trips than a cell may have. Counts are cut to it so that they fit an int.
inline constexpr double kTooManyTrips = 1e6;

struct Rebalance {
  static constexpr int kMostHauls = 4;

  int count = 0;
  std::array<Haul, kMostHauls> slots{};  // so many more trips, or fewer; no cell comes twice

  std::span<const Haul> hauls() const { return std::span(slots).first(count); }

  bool can_be_applied(const Allocation& state) const {
    for (const auto& [shovel, pool, more] : hauls()) {
      const unsigned trips = state.trips(shovel, pool) + more;
      if (trips > Plan::kMostTrips || !state.fits(pool, shovel) || !state.can_work(shovel))
        return false;
    }
    return count > 0;
  }

  double cost(const Allocation& state, double limit = ges::kInfinity) const {
    std::array<Dig, kMostHauls> digs{};
    std::array<double, kMostHauls> minutes{};
    Allocation::Tonnes output = state.output();
    double delta = 0;
    // Hauls that share a pool or a shovel are priced together: each passes its sum on to the next
    // such haul, and the last one adds the delta.
    for (int i = 0; i < count; ++i) {
      const auto& [shovel, pool, trips] = slots[i];
      const double tonnes = trips * state.fleet.pools[pool].capacity;
      output[state.material(shovel)] += tonnes;
      digs[i] = {state.place(shovel), digs[i].tonnes + tonnes};
      minutes[i] += trips * state.trip_minutes(digs[i].place, pool);
      if (const int next = next_with(&Haul::pool, i); next < count) {
        minutes[next] = minutes[i];
      } else {
        delta += state.pool_delta(pool, minutes[i]);
      }
      if (const int next = next_with(&Haul::shovel, i); next < count) {
        std::swap(digs[next].tonnes, digs[i].tonnes);
      } else {
        delta += state.shovel_delta(shovel, digs[i].place, state.tonnes(shovel) + digs[i].tonnes);
      }
    }
    delta += state.production_delta(output) + state.pits_delta(std::span(digs).first(count));
    if (delta - state.blend_cost() > limit) return ges::kInfinity;
    std::array<const double*, kMostHauls> excess;
    for (int i = 0; i < kMostHauls; ++i) excess[i] = state.mine.excess(digs[i].place);
    return delta + state.blend_delta(output[kOre], [&](int g) {
      return digs[0].tonnes * excess[0][g] + digs[1].tonnes * excess[1][g] +
             digs[2].tonnes * excess[2][g] + digs[3].tonnes * excess[3][g];
    });
  }

  Rebalance apply(Allocation& state) const {
    Rebalance reverse = *this;
    for (int i = 0; i < count; ++i) {
      state.add(slots[i]);
      reverse.slots[i].trips *= -1;
    }
    for (const Haul& haul : hauls()) {
      state.update_shovel(haul.shovel);
      state.update_pool(haul.pool);
    }
    state.update_output();
    return reverse;
  }

  int next_with(int Haul::* field, int i) const {
    int next = i + 1;
    while (next < count && slots[next].*field != slots[i].*field) ++next;
    return next;
  }
};

// Two pools trade trips between two shovels. The trips are of about equal tonnes, which shifts the
// blend by less than one trip would.
struct TradeLoads {
  static constexpr const char* name = "trade loads";
  // Trucks of two sizes may need many trips to haul about the same. Found by trial.
  static constexpr int kMostGiven = 24;

  Rebalance draw(const Allocation& state, ges::Random& random) const {
    if (!state.fleet.is_mixed || state.hauls().empty()) return {};
    const Haul one = random.pick(state.hauls()), two = random.pick(state.hauls());
    if (one.shovel == two.shovel || one.pool == two.pool || !state.fits(one.pool, two.shovel) ||
        !state.fits(two.pool, one.shovel)) {
      return {};
    }
    const double ratio =
        state.fleet.pools[one.pool].capacity / state.fleet.pools[two.pool].capacity;
    const int given = 1 + mostly_small(std::min(one.trips, kMostGiven), random);
    const int returned =
        static_cast<int>(std::min(given * ratio + random.uniform(), kTooManyTrips));
    return {4,
            {{{one.shovel, one.pool, -given},
              {two.shovel, one.pool, given},
              {two.shovel, two.pool, -returned},
              {one.shovel, two.pool, returned}}}};
  }
};

// Trucks of two other sizes take over some trips, in the numbers that come nearest to the goal.
struct OtherSizes {
  static constexpr const char* name = "other sizes";
  // The trips that the first other size may gain or lose, which bounds the work of a draw, and the
  // trips that are replaced. Found by trial.
  static constexpr int kReach = 8, kMostReplaced = 3 * kReach;
  // Of the counts that come equally near the goal, the smallest win.
  static constexpr double kTieBreak = 1e-6;

  Rebalance draw(const Allocation& state, ges::Random& random) const {
    if (!state.fleet.is_mixed || state.hauls().empty()) return {};
    Haul out = random.pick(state.hauls());
    out.trips = 1 + mostly_small(std::min(out.trips, kMostReplaced), random);
    const int material = state.material(out.shovel);
    const auto draw_route = [&] {
      const int other = random.pick(state.hauls()).shovel;
      const int shovel = state.material(other) == material ? other : out.shovel;
      return Haul{shovel, random.pick(state.fleet.pools_of[shovel]), 0};
    };
    Haul one = draw_route(), two = draw_route();
    const auto size = [&](const Haul& haul) { return state.fleet.pools[haul.pool].capacity; };
    if (size(one) == size(out) || size(two) == size(out) || one.pool == two.pool) {
      if (size(one) == size(out)) return {};
      return {
          2, {{{out.shovel, out.pool, -out.trips}, make_up_for(out, one.shovel, one.pool, state)}}};
    }
    const double wanted = out.trips * size(out) + small_shortfall(material, state),
                 each = 1 / size(two);
    const int fewest = -std::min(state.trips(one.shovel, one.pool), kReach);
    double least = ges::kInfinity;
    for (int trips = fewest; trips <= kReach; ++trips) {
      const double rest = (wanted - trips * size(one)) * each, whole = std::rint(rest);
      const double miss = std::abs(rest - whole) + kTieBreak * (std::abs(trips) + std::abs(whole));
      if (miss < least)
        least = miss, one.trips = trips,
        two.trips = static_cast<int>(std::clamp(whole, -kTooManyTrips, kTooManyTrips));
    }
    return {3, {{{out.shovel, out.pool, -out.trips}, one, two}}};
  }
};

}  // namespace mining
