#include "mining/annealing/fleet.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace mining {

// Keeps `trucks_a_minute` finite for a truck that has no time.
constexpr double kLeastMinutes = 1e-3;

[[gnu::cold]] Fleet::Fleet(const Mine& mine, Grouping grouping)
    : pool_of(mine.truck_count), pools_of(mine.shovel_count) {
  std::map<std::tuple<double, double, int, std::vector<int>>, int> kinds;
  for (int t = 0; t < mine.truck_count; ++t) {
    const Truck& truck = mine.trucks[t];
    pool_of[t] = size();
    if (grouping == kLikeTrucks) {
      const std::tuple kind{truck.capacity, truck.usable_minutes, truck.timing, mine.shovels_of[t]};
      pool_of[t] = kinds.try_emplace(kind, size()).first->second;
    }
    if (pool_of[t] == size()) add_pool(mine, t);
    pools[pool_of[t]].trucks.push_back(t);
  }
  for (Pool& pool : pools) {
    is_mixed |= pool.capacity != pools.front().capacity;
    const auto rank = [&](int t) { return std::pair(mine.trucks[t].weight, t); };
    std::sort(pool.trucks.begin(), pool.trucks.end(),
              [&](int a, int b) { return rank(a) < rank(b); });
    for (const int t : pool.trucks) {
      pool.minutes += pool.usable_minutes;
      pool.weight_of_first.push_back(pool.weight_of_first.back() + mine.trucks[t].weight);
    }
  }
}

[[gnu::cold]] void Fleet::add_pool(const Mine& mine, int t) {
  const Truck& truck = mine.trucks[t];
  const auto row = mine.compatible.begin() + t * mine.shovel_count;
  compatible.insert(compatible.end(), row, row + mine.shovel_count);
  for (const int s : mine.shovels_of[t]) pools_of[s].push_back(size());
  shovels_of.push_back(mine.shovels_of[t]);
  pools.push_back({.capacity = truck.capacity,
                   .timing = truck.timing,
                   .usable_minutes = truck.usable_minutes,
                   .trucks_a_minute = 1 / std::max(truck.usable_minutes, kLeastMinutes),
                   .trucks = {}});
}

}  // namespace mining
