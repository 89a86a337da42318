#include "mining/annealing/allocation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mining {

[[gnu::cold]] Allocation::Allocation(const Mine& mine, const Scales& scales, const Fleet& fleet,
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
[[gnu::cold]] Allocation::Allocation(const Allocation&) = default;
[[gnu::cold]] Allocation::~Allocation() = default;

[[gnu::noinline]] void Allocation::copy_to(Snapshot& snapshot) const {
  snapshot.places = places_;
  snapshot.hauls = hauls_;
}

[[gnu::noinline]] double Allocation::shared_pits_delta(std::span<const Dig> digs) const {
  double more = 0;
  for (std::size_t i = 0; i < digs.size(); ++i) {
    const Place& place = mine.places[digs[i].place];
    if (!place.shared) continue;
    double over = pit_tonnes_[place.pit] - place.available;
    for (const Dig& earlier : digs.first(i)) {
      if (mine.places[earlier.place].pit == place.pit) over += earlier.tonnes;
    }
    more += breach(over + digs[i].tonnes) - breach(over);
  }
  return prices_.limit * more;
}

[[gnu::noinline]] void Allocation::add(const Haul& haul) {
  if (haul.trips == 0) return;
  const int at = cell(haul.shovel, haul.pool);
  if (trips_[at] == 0) {
    slot_[at] = static_cast<int>(hauls_.size());
    hauls_.push_back(haul);
  }
  hauls_[slot_[at]].trips = trips_[at] += haul.trips;
  if (trips_[at] == 0) {
    const Haul last = hauls_[slot_[at]] = hauls_.back();
    slot_[cell(last.shovel, last.pool)] = slot_[at];
    hauls_.pop_back();
  }
  const double tonnes = haul.trips * fleet.pools[haul.pool].capacity;
  tonnes_[haul.shovel] += tonnes;
  minutes_[haul.pool] += haul.trips * trip_minutes(place(haul.shovel), haul.pool);
  dig(place(haul.shovel), tonnes);
}

[[gnu::noinline]] void Allocation::trade_places(int first, int second) {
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

[[gnu::noinline]] void Allocation::set_prices(const Prices& prices) {
  prices_ = prices;
  output_ = {};
  fleet_ = shovels_ = {};
  pits_breach_ = 0;
  std::fill(pit_tonnes_.begin(), pit_tonnes_.end(), 0);
  std::fill(surplus_.begin(), surplus_.end(), 0);
  std::fill(shovel_terms_.begin(), shovel_terms_.end(), Terms{});
  std::fill(pool_terms_.begin(), pool_terms_.end(), Terms{});
  for (int s = 0; s < mine.shovel_count; ++s) {
    dig(place(s), tonnes_[s]);
    update_shovel(s);
  }
  for (int pool = 0; pool < fleet.size(); ++pool) update_pool(pool);
  update_output();
}

[[gnu::cold]] Allocation Allocation::rebuilt() const {
  return {mine, scales, fleet, {places_, hauls_}, prices_};
}

[[gnu::cold]] bool Allocation::same_as(const Allocation& other) const {
  // The checker accepts every move, and may overload trucks past the range in which sums are exact.
  const auto close = [](double a, double b) { return std::abs(a - b) <= kTolerance * (1 + a); };
  const auto all_close = [&](const auto& one, const auto& two) {
    return std::equal(one.begin(), one.end(), two.begin(), close);
  };
  return places_ == other.places_ && occupant_ == other.occupant_ && trips_ == other.trips_ &&
         all_close(tonnes_, other.tonnes_) && all_close(minutes_, other.minutes_) &&
         all_close(output_, other.output_) && close(search_cost(), other.search_cost());
}

}  // namespace mining
