#include "mining/annealing/allocation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mining {

Allocation::Allocation(const Mine& mine, const Scales& scales, const Fleet& fleet,
                       const Snapshot& snapshot, const Prices& prices)
    : mine(mine),
      scales(scales),
      fleet(fleet),
      places_(snapshot.places),
      occupant_(mine.place_count, -1),
      slot_(mine.shovel_count * fleet.size(), -1),
      trips_(slot_.size()),
      tonnes_(mine.shovel_count),
      minutes_(fleet.size()),
      surplus_(mine.grade_count),
      shovel_terms_(mine.shovel_count),
      pit_tonnes_(mine.shares_pits ? mine.pit_count : 0),
      pool_terms_(fleet.size()) {
  for (int g = 0; g < mine.grade_count; ++g) {
    const Goal& grade = mine.blend[g];
    below_.push_back(-grade.weight_below);
    above_.push_back(grade.weight_above);
    low_.push_back(grade.minimum - grade.goal);
    high_.push_back(grade.maximum - grade.goal);
    tonnes_to_repair_.push_back(1 / scales.spread[g]);
  }
  for (int s = 0; s < mine.shovel_count; ++s) occupant_[places_[s]] = s;
  for (const Haul& haul : snapshot.hauls) add(haul);
  set_prices(prices);
}

// Here, so that other units need not compile them.
Allocation::Allocation(const Allocation&) = default;
Allocation::~Allocation() = default;

void Allocation::copy_to(Snapshot& snapshot) const {
  snapshot.places = places_;
  snapshot.hauls = hauls_;
}

void Allocation::trade_places(int first, int second) {
  std::swap(occupant_[first], occupant_[second]);
  for (const auto& [from, to] : {std::pair(first, second), std::pair(second, first)}) {
    const int shovel = occupant_[to];
    if (shovel < 0) continue;
    places_[shovel] = to;
    dig(from, -tonnes_[shovel]);
    dig(to, tonnes_[shovel]);
    update_shovel(shovel);
    for (const int pool : fleet.pools_of[shovel]) {
      if (trips(shovel, pool) == 0) continue;
      minutes_[pool] += trips(shovel, pool) * (trip_minutes(to, pool) - trip_minutes(from, pool));
      update_pool(pool);
    }
  }
}

void Allocation::set_prices(const Prices& prices) {
  prices_ = prices;
  output_ = {};
  fleet_ = shovels_ = {};
  pits_breach_ = 0;
  std::ranges::fill(pit_tonnes_, 0);
  std::ranges::fill(surplus_, 0);
  std::ranges::fill(shovel_terms_, Terms{});
  std::ranges::fill(pool_terms_, Terms{});
  for (int s = 0; s < mine.shovel_count; ++s) {
    dig(place(s), tonnes_[s]);
    update_shovel(s);
  }
  for (int pool = 0; pool < fleet.size(); ++pool) update_pool(pool);
  update_output();
}

Allocation Allocation::rebuilt() const { return {mine, scales, fleet, {places_, hauls_}, prices_}; }

bool Allocation::same_as(const Allocation& other) const {
  return places_ == other.places_ && occupant_ == other.occupant_ && trips_ == other.trips_ &&
         tonnes_ == other.tonnes_ && minutes_ == other.minutes_ && output_ == other.output_ &&
         std::abs(search_cost() - other.search_cost()) <= kTolerance * (1 + search_cost());
}

}  // namespace mining
